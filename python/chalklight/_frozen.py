"""JSON from the engine, as values that cannot be changed."""

import json
from typing import Any, NoReturn


class Frozen(dict[str, Any]):
    """A dict that cannot be changed. `dict(it)` gives one that can."""

    def _refuse(self, *_arguments: object, **_keywords: object) -> NoReturn:
        raise TypeError("this cannot be changed: make a copy with dict(…)")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type["Frozen"], tuple[dict[str, Any]]]:
        return Frozen, (dict(self),)


def freeze(value: Any) -> Any:
    """Makes each dict in it `Frozen`, and each list a tuple."""
    if isinstance(value, dict):
        return Frozen({key: freeze(item) for key, item in value.items()})
    if isinstance(value, list):
        return tuple(map(freeze, value))
    return value


def load(text: str) -> Any:
    return freeze(json.loads(text))
