"""What the environments share: actions as strokes, and balls as numbers."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

import gymnasium
import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _engine
from .._noise import Errors, Noise
from .._position import Position
from .._stroke import NUMBERS, Stroke
from .._table import Point, Table, stated
from ._picture import Picture, draw

Vector = NDArray[np.float32]
Info = dict[str, Any]
Item = TypeVar("Item")

METADATA: Info = {"render_modes": ["rgb_array", "svg"], "render_fps": 1}
SLOWEST: float = 0.1
FASTEST: float = 8.5
"""Of the cue, in m/s."""
TIP: float = 0.45
"""The furthest that the tip goes from the centre, in ball radii."""
STROKE: int = 4
"""The numbers of an action that make its stroke."""
GAP: float = 0.01
"""Between balls that are scattered, in metres."""


def box(size: int) -> gymnasium.Space[Any]:
    return gymnasium.spaces.Box(-1.0, 1.0, (size,), np.float32)


def checked(action: ArrayLike, shape: tuple[int, ...]) -> NDArray[np.float64]:
    """Clipped to the space."""
    numbers = np.asarray(action, dtype=np.float64)
    if numbers.shape != shape or np.isnan(numbers).any():
        raise ValueError(f"an action must be numbers of shape {shape}, and not {action!r}")
    return np.clip(numbers, -1.0, 1.0)


def strokes(actions: NDArray[np.float64]) -> dict[str, Any]:
    """The aim, speed, side and top of the actions along the last axis."""
    aim, speed, side, top = np.moveaxis(actions[..., :STROKE], -1, 0)
    reach = TIP / np.maximum(1.0, np.sqrt(side * side + top * top))
    power = (speed + 1.0) / 2.0
    return dict(zip(NUMBERS, (180.0 * aim, SLOWEST + (FASTEST - SLOWEST) * power * power, reach * side, reach * top)))


def stroke(action: NDArray[np.float64]) -> Stroke:
    return Stroke(**{name: number.item() for name, number in strokes(action).items()})


def is_relative(aim: str) -> bool:
    if aim not in ("absolute", "relative"):
        raise ValueError(f'aim: is {aim!r}, but must be "absolute" or "relative"')
    return aim == "relative"


def aimed_at(actions: NDArray[np.float64], table: Table, cue: ArrayLike, ball: ArrayLike) -> NDArray[np.float64]:
    """The actions with absolute aims. Theirs go from -1, which grazes the right of `ball`, to 1 for its left."""
    x, y = np.moveaxis(np.subtract(ball, cue), -1, 0)
    sine = np.clip(actions[..., 0] * 2 * table.ball_radius / np.hypot(x, y), -1.0, 1.0)
    absolute = actions.copy()
    absolute[..., 0] = (np.arctan2(y, x) + np.arcsin(sine)) / np.pi
    return absolute


def picked(items: Sequence[Item], number: float) -> Item:
    """From the first at -1 to the last at 1."""
    return items[min(int((number + 1) / 2 * len(items)), len(items) - 1)]


def places_in(position: Position | Mapping[str, Any], table: Table) -> dict[str, Point]:
    """The balls of the option `position`, which is a `Position` or a dict as the command line reads it."""
    if not isinstance(position, Position):
        position = Position._of(_engine.Shot({"table": stated(table), **position}), "cue")
    if position.table != table:
        raise ValueError("position: is on another table than the environment's")
    return {"cue" if ball == position.cue else ball: place for ball, place in position.balls.items()}


def scaled(table: Table, places: ArrayLike) -> NDArray[np.float64]:
    """In half lengths of the table, so that angles are true. A ball that hangs in a pocket is clipped."""
    return np.clip(np.asarray(places, dtype=np.float64) / (table.length / 2), -1.0, 1.0)


def ball_rows(position: Position, balls: Sequence[str], targets: Sequence[str]) -> NDArray[np.float64]:
    """For each of `balls`: x, y, and whether it is on the table, may be hit first, and is the cue ball."""
    places = scaled(position.table, [position.balls.get(ball, (0.0, 0.0)) for ball in balls])
    flags = [(ball in position.balls, ball in targets, ball == position.cue) for ball in balls]
    return np.column_stack([places, flags])


def scatter(random: np.random.Generator, table: Table, count: int) -> list[Point]:
    """Places for so many balls, clear of each other."""
    x, y = table.reach
    places: list[Point] = []
    while len(places) < count:
        place = random.uniform(-x, x), random.uniform(-y, y)
        if all(np.hypot(place[0] - a, place[1] - b) > 2 * table.ball_radius + GAP for a, b in places):
            places.append(place)
    return places


def next_seed(random: np.random.Generator) -> int:
    return int(random.integers(2**63))


def checked_mode(render_mode: str | None) -> str | None:
    if render_mode not in (None, *METADATA["render_modes"]):
        raise ValueError(f'render_mode: is {render_mode!r}, but must be "rgb_array", "svg" or None')
    return render_mode


def render(position: Position, render_mode: str | None) -> Picture | str | None:
    if render_mode is None:
        return None
    return position.svg() if render_mode == "svg" else draw(position)


def checked_noise(noise: Noise | None) -> Noise | None:
    if noise is not None and not isinstance(noise, Errors) and not 1 <= noise <= 5:
        raise ValueError(f"noise: is {noise!r}, but must be a level from 1 to 5, `Errors` or None")
    return noise


def check_options(options: Info | None, *known: str) -> None:
    """Refuses each option of a reset that is not `known`."""
    if unknown := [repr(name) for name in options or () if name not in known]:
        raise ValueError(f"options: {', '.join(unknown)} cannot be used; a reset takes {', '.join(known) or 'none'}")
