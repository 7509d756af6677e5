"""A player's errors."""

import numpy as np
from numpy.typing import NDArray

from . import _engine
from ._stroke import NUMBERS, Stroke


def many(shot: _engine.Shot, game: str, stroke: Stroke, level: float, seed: int, count: int) -> NDArray[np.float64]:
    """A row of a stroke's numbers for each delivery."""
    seeds = np.random.SeedSequence(seed).generate_state(count, np.uint64).tolist()
    return np.frombuffer(shot.deliver(game, stroke, level, seeds)).reshape(count, len(NUMBERS))


def one(shot: _engine.Shot, game: str, stroke: Stroke, level: float, seed: int) -> Stroke:
    (numbers,) = many(shot, game, stroke, level, seed, 1).tolist()
    return stroke.replace(**dict(zip(NUMBERS, numbers)))
