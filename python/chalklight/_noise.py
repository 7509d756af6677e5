"""A player's errors."""

import dataclasses

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._stroke import NUMBERS, Stroke


@dataclasses.dataclass(frozen=True, kw_only=True)
class Errors:
    """Standard deviations of one's own, for wherever a level of errors is taken. They are the same on every stroke.

    Attributes:
        aim: In degrees, up to 30.
        speed: In m/s, up to 5.
        tip: Of the side and of the top, in ball radii, up to 0.5.
        elevation: In degrees, up to 30.
    """

    aim: float = 0.0
    speed: float = 0.0
    tip: float = 0.0
    elevation: float = 0.0

    def __post_init__(self) -> None:
        _engine.check_noise(self)


Noise = float | Errors
"""A level from 1 to 5, or errors of one's own."""


def many(shot: _engine.Shot, game: str, stroke: Stroke, level: Noise, seed: int, count: int) -> NDArray[np.float64]:
    """A row of a stroke's numbers for each delivery."""
    seeds = np.random.SeedSequence(seed).generate_state(count, np.uint64).tolist()
    return np.frombuffer(shot.deliver(game, stroke, level, seeds)).reshape(count, len(NUMBERS))


def one(shot: _engine.Shot, game: str, stroke: Stroke, level: Noise, seed: int) -> Stroke:
    (numbers,) = many(shot, game, stroke, level, seed, 1).tolist()
    return stroke.replace(**dict(zip(NUMBERS, numbers)))
