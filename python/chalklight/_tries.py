"""Many strokes at once."""

import dataclasses
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _engine
from ._stroke import Stroke

POCKETS: tuple[str, ...] = ("head-left", "head-right", "side-left", "side-right", "foot-left", "foot-right")
# A ball's fate is its pocket's index, or one of these. `many.rs` has them too.
OFF_THE_TABLE: int = 101
NOT_PLAYED: int = 102
BATCH: int = 16_384
"""Only so many tries are ever spelt out at once."""
MOST_THREADS: int = 1024


class Plan(NamedTuple):
    """What moves from try to try, and what is kept of each. Those balls are given by their index in `balls`."""

    balls: list[str]
    cue: str
    moved: list[int]
    stops: list[int]
    hashes: bool
    raised: bool
    threads: int

    @classmethod
    def of(
        cls,
        balls: list[str],
        cue: str,
        moved: Iterable[str],
        stops: Iterable[str],
        hashes: bool,
        raised: bool,
        threads: int | None,
    ) -> "Plan":
        if threads is not None and not 1 <= threads <= MOST_THREADS:
            raise ValueError(f"threads: is {threads}, but must be from 1 to {MOST_THREADS}")
        return cls(balls, cue, [*map(balls.index, moved)], [*map(balls.index, stops)], hashes, raised, threads or 0)

    def record(self) -> np.dtype[np.void]:
        """One try, as the engine writes it."""
        return np.dtype(
            [
                ("fates", np.uint8, (len(self.balls),)),
                ("first", np.int16),
                ("stops", np.float64, (len(self.stops), 2)),
                ("hash", np.uint64, (int(self.hashes),)),
            ]
        )


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Tries:
    """What came of many strokes. Each array has the shape that their arguments broadcast to."""

    _plan: Plan
    _records: NDArray[np.void]

    @property
    def shape(self) -> tuple[int, ...]:
        return self._records.shape

    @property
    def played(self) -> NDArray[np.bool_]:
        """False where balls that were moved overlapped, or were off the table."""
        return np.asarray(self._fates(self._plan.cue) != NOT_PLAYED)

    @property
    def hashes(self) -> NDArray[np.uint64]:
        """Each try's hash, as a number: `f"{it:016x}"` is that of its `Result`."""
        if not self._plan.hashes:
            raise ValueError("the hashes were not kept: call play_many with hashes=True")
        return self._field("hash")[..., 0].copy()

    def potted(self, ball: str | int, pocket: str | None = None) -> NDArray[np.bool_]:
        """Whether a ball fell into that pocket, or into any."""
        if pocket is None:
            return np.asarray(self._fates(ball) < len(POCKETS))
        if pocket not in POCKETS:
            raise ValueError(f"unknown pocket {pocket!r}, expected one of {', '.join(POCKETS)}")
        return np.asarray(self._fates(ball) == POCKETS.index(pocket))

    def off_table(self, ball: str | int) -> NDArray[np.bool_]:
        """Whether a ball left the table."""
        return np.asarray(self._fates(ball) == OFF_THE_TABLE)

    def hit_first(self, ball: str | int) -> NDArray[np.bool_]:
        """Whether a ball was the first that the cue ball met."""
        return np.asarray(self._field("first") == self._index(ball))

    def stop(self, ball: str | int) -> NDArray[np.float64]:
        """Where a ball stopped or left play, with x and y on a last axis. It is NaN for a try that was not played."""
        if self._index(ball) not in self._plan.stops:
            raise ValueError(f"that ball's places were not kept: call play_many with stops=[{str(ball)!r}]")
        return self._field("stops")[..., self._plan.stops.index(self._index(ball)), :].copy()

    def _field(self, name: str) -> NDArray[Any]:
        return self._records[name]

    def _fates(self, ball: str | int) -> NDArray[np.uint8]:
        return self._field("fates")[..., self._index(ball)]

    def _index(self, ball: str | int) -> int:
        if str(ball) not in self._plan.balls:
            raise KeyError(f"there is no ball {str(ball)!r}, only {', '.join(self._plan.balls)}")
        return self._plan.balls.index(str(ball))

    def __repr__(self) -> str:
        return f"<Tries of shape {self.shape}>"


def play(shot: _engine.Shot, plan: Plan, jump: bool, columns: Sequence[ArrayLike]) -> Tries:
    """`columns` has a stroke's numbers, and then x and y for each ball that is moved."""
    arrays = np.broadcast_arrays(*(np.asarray(column, dtype=np.float64) for column in columns))
    records = np.empty(arrays[0].shape, plan.record())
    flat = records.reshape(-1)
    cue = Stroke(aim=0.0, speed=0.0, jump=jump)
    for start in range(0, flat.size, BATCH):
        batch = slice(start, start + BATCH)
        rows = np.column_stack([array.flat[batch] for array in arrays])
        flat[batch] = np.frombuffer(_engine.play_many(shot, cue, plan, rows.tobytes()), flat.dtype)
    return Tries(plan, records)
