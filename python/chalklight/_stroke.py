"""A stroke of the cue."""

import dataclasses
from collections.abc import Mapping
from typing import Any


@dataclasses.dataclass(frozen=True, kw_only=True)
class Stroke:
    """A stroke. Its values are checked when it is played.

    Attributes:
        aim: In degrees, counter-clockwise from +x.
        speed: Of the cue, in m/s. The ball leaves at about 1.3 times this.
        side: Where the tip lands, right of centre, in ball radii. Chalk holds to about 0.5.
        top: Where the tip lands, above centre, in ball radii.
        elevation: Of the cue, in degrees above the horizontal.
        jump: Whether it is played with the jump cue.
    """

    aim: float
    speed: float
    side: float = 0.0
    top: float = 0.0
    elevation: float = 0.0
    jump: bool = False

    @classmethod
    def from_dict(cls, strike: Mapping[str, Any]) -> "Stroke":
        """From a `strike` of the project's JSON."""
        numbers = {name: strike[name] for name in NUMBERS if name in strike}
        return cls(**numbers, jump=strike.get("cue") == "jump")

    def to_dict(self, ball: str = "cue") -> dict[str, Any]:
        """As a `strike` of the project's JSON, on that ball."""
        numbers = {name: getattr(self, name) for name in NUMBERS}
        return {"ball": ball, **numbers, "cue": "jump" if self.jump else "playing"}

    def replace(self, **changes: Any) -> "Stroke":
        """A copy with some fields changed."""
        return dataclasses.replace(self, **changes)

    def _repr_svg_(self) -> str:
        cue = "jump cue" if self.jump else "cue"
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-55 -55 330 110" width="330" font-family="sans-serif">'
            '<rect x="-55" y="-55" width="330" height="110" fill="#fff"/>'
            '<circle r="50" fill="#f4f1e8" stroke="#555"/>'
            '<circle r="25" fill="none" stroke="#999" stroke-dasharray="3 3"/>'
            f'<circle cx="{50 * self.side:.1f}" cy="{-50 * self.top:.1f}" r="8" fill="#1f6fd0"/>'
            f'<text x="70" y="-18">aim {self.aim:.2f}°</text>'
            f'<text x="70" y="5">{self.speed:.2f} m/s</text>'
            f'<text x="70" y="28">{cue} raised {self.elevation:.1f}°</text></svg>'
        )


NUMBERS: tuple[str, ...] = ("aim", "speed", "side", "top", "elevation")
"""A stroke's numbers, in the order in which the engine takes and gives them."""
