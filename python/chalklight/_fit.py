"""A real table's parameters, and each shot's stroke, from filmed tracks."""

import dataclasses
import math
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _engine
from ._frozen import Frozen, load
from ._table import TableLike, stated

if TYPE_CHECKING:
    import pandas

COLUMNS: tuple[str, ...] = ("shot", "ball", "time", "x", "y")
Row = tuple[str, float, float, float]


@dataclasses.dataclass(frozen=True)
class FittedShot:
    """The shot that best matches a film.

    Attributes:
        shot: Ready for `simulate`.
        error: The mean distance between filmed and simulated places, in metres.
        doubt: Why the stroke may not be the one that was played.
    """

    name: str
    shot: Mapping[str, Any] = dataclasses.field(repr=False)
    error: float
    doubt: str | None


@dataclasses.dataclass(frozen=True)
class Fit:
    """What a fit found. `table` and `physics` can be given to a `Position` or a `Match`.

    Attributes:
        errors: The median error before and after, in metres, on every fifth shot: those have no say in the
            parameters. With under five shots it is on them all. There is none if the parameters were held.
        refused: Why each shot that could not be fitted was left out, by name.
    """

    table: Mapping[str, Any]
    physics: Mapping[str, Any]
    shots: tuple[FittedShot, ...]
    errors: tuple[float, float] | None
    refused: Mapping[str, str]


def fit(
    tracks: "str | os.PathLike[str] | pandas.DataFrame | Mapping[str, Any]",
    table: TableLike | None = None,
    physics: Mapping[str, Any] | None = None,
    *,
    hold: bool = False,
) -> Fit:
    """Fits the table's parameters and every stroke. Look at each shot's `doubt` before trusting them.

    Args:
        tracks: A file as `chalklight fit` reads it, or the columns shot, ball, time, x and y, in seconds and in metres
            from the centre. A row whose x or y is NaN is left out.
        table: By default, the one that the balls' names suggest.
        physics: Where the search starts.
        hold: Keeps those parameters, and fits only the strokes.
    """
    films = tracks if isinstance(tracks, str | os.PathLike) else _films(tracks)
    found = load(_engine.fit(films, stated(table), physics, hold))
    shots = tuple(FittedShot(**shot) for shot in found["shots"])
    return Fit(found["table"], found["physics"], shots, found["errors"], Frozen(found["refused"]))


def _films(tracks: "pandas.DataFrame | Mapping[str, Any]") -> list[tuple[str, list[Row]]]:
    if missing := [column for column in COLUMNS if column not in tracks]:
        raise ValueError(f"the tracks have no column {', '.join(missing)}")
    films: dict[str, list[Row]] = {}
    for index, (shot, ball, *numbers) in enumerate(zip(*(tracks[column] for column in COLUMNS), strict=True)):
        time, x, y = map(float, numbers)
        if math.isnan(x) or math.isnan(y):
            continue
        if not math.isfinite(time + x + y):
            raise ValueError(f"row {index} of the tracks: its time, x and y must be finite")
        films.setdefault(str(shot), []).append((str(ball), time, x, y))
    return list(films.items())
