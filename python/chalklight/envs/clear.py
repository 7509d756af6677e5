"""Clearing scattered balls, in any order."""

from collections.abc import Mapping
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import ArrayLike

from .._match import Match
from .._noise import Noise
from .._table import TableLike
from . import _common as common
from . import _seat as seat
from ._common import Info, Vector

MOST_BALLS: int = 15


class ClearEnv(gymnasium.Env[Vector, Vector]):
    """The reward is the number of balls potted. It ends when all are down, or with -1 when any ball
    leaves the table or the cue ball goes down.

    Args:
        balls: How many there are to pot, up to 15.
        noise: The level whose errors the strokes have, from 1 to 5, or `Errors`. By default they have none.
        aim: With "relative", an action ends with a number that picks a ball, and its aim is across that ball.

    Attributes:
        match: The practice table that it is played on.
    """

    metadata = common.METADATA

    def __init__(
        self,
        balls: int = 5,
        table: TableLike = "pool-9",
        physics: Mapping[str, Any] | None = None,
        noise: Noise | None = None,
        render_mode: str | None = None,
        *,
        aim: str = "absolute",
    ) -> None:
        self._is_relative = common.is_relative(aim)
        if balls not in range(1, MOST_BALLS + 1):
            raise ValueError(f"balls: is {balls!r}, but must be from 1 to {MOST_BALLS}")
        self._balls = ["cue", *map(str, range(1, balls + 1))]
        self._empty = Match("practice", table=table, physics=physics)
        if not self._empty.position.table.pockets:
            raise ValueError("table: has no pockets")
        self._noise = common.checked_noise(noise)
        self.match = self._empty.copy()
        self.render_mode = common.checked_mode(render_mode)
        self.observation_space = common.box(len(self._observe()))
        self.action_space = common.box(common.STROKE + self._is_relative)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        common.check_options(options, "position")
        super().reset(seed=seed)
        table = self._empty.position.table
        if (position := (options or {}).get("position")) is None:
            places = dict(zip(self._balls, common.scatter(self.np_random, table, len(self._balls))))
        elif not {"cue"} < set(places := common.places_in(position, table)) <= set(self._balls):
            raise ValueError(f"position: must have the cue ball and some of the balls from 1 to {self._balls[-1]}")
        balls = [{"id": ball, "position": place} for ball, place in places.items()]
        self.match = self._empty.copy()
        self.match.apply({"arrange": {"balls": balls}})
        return self._observe(), {}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, Info]:
        numbers = common.checked(action, (common.STROKE + self._is_relative,))
        if self._is_relative:
            numbers = seat.aimed(self.match, self._balls, numbers, numbers[-1])
        stroke = common.stroke(numbers)
        if self._noise is not None:
            stroke = self.match.noisy(stroke, self._noise, common.next_seed(self.np_random))
        step = self.match.shoot(stroke)
        is_lost = "cue" in step.potted or bool(step.verdict and step.verdict.get("off_table"))
        reward = -1.0 if is_lost else float(len(step.potted))
        return self._observe(), reward, is_lost or not self.match.targets, False, seat.info(step)

    def render(self) -> Any:
        return common.render(self.match.position, self.render_mode)

    def _observe(self) -> Vector:
        return common.ball_rows(self.match.position, self._balls, self.match.targets).ravel().astype(np.float32)
