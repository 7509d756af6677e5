"""A table's geometry."""

import dataclasses
from collections.abc import Mapping

from . import _engine
from ._frozen import Frozen, load

Point = tuple[float, float]


@dataclasses.dataclass(frozen=True, kw_only=True)
class Table:
    """A table and its balls, in metres and kilograms. `Position.table` gives one.

    Attributes:
        base: The standard table that shapes its pockets, such as "pool-9".
        length, width: Between the cushions' noses.
        corner_pocket, side_pocket: The widths of the mouths.
        head_string: Its x, or that of the baulk line.
        pockets: The middle of each pocket's mouth, by name.
        cushions: The two ends of each cushion's straight nose, by name.
    """

    base: str
    length: float
    width: float
    cushion_height: float
    ball_radius: float
    ball_mass: float
    corner_pocket: float
    side_pocket: float
    head_string: float
    pockets: Mapping[str, Point] = dataclasses.field(repr=False, compare=False)
    cushions: Mapping[str, tuple[Point, Point]] = dataclasses.field(repr=False, compare=False)

    @property
    def reach(self) -> Point:
        """The largest x and y of the centre of a ball that lies against the cushions."""
        return self.length / 2 - self.ball_radius, self.width / 2 - self.ball_radius


def table_of(shot: _engine.Shot) -> Table:
    sizes, head_string, pockets, cushions = load(shot.geometry())
    return Table(**sizes, head_string=head_string, pockets=Frozen(pockets), cushions=Frozen(cushions))


TableLike = str | Mapping[str, object] | Table
"""A table's name, a dict with `base` and any of its sizes, or a `Table`."""


def stated(table: TableLike | None) -> object:
    """As a shot's JSON gives it."""
    if not isinstance(table, Table):
        return table
    return {name: size for name, size in vars(table).items() if name not in ("head_string", "pockets", "cushions")}
