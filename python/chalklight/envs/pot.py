"""One stroke, to pot one ball."""

from collections.abc import Mapping
from typing import Any

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from .._position import Position
from .._stroke import NUMBERS
from .._table import TableLike
from . import _common as common
from ._common import Info, Vector

BALLS: tuple[str, str] = ("cue", "1")


class _Pots:
    """Tables with a cue ball and one other. `places` has a row for each table."""

    def __init__(self, table: TableLike, physics: Mapping[str, Any] | None, noise: float | None) -> None:
        self.position = Position({"cue": (-0.2, 0.0), "1": (0.2, 0.0)}, table, physics)
        if not self.position.table.pockets:
            raise ValueError("table: has no pockets")
        self.noise = noise
        self.places: NDArray[np.float64] = np.empty((0, 2, 2))

    def deal(self, random: np.random.Generator, count: int) -> None:
        self.places = np.array([common.scatter(random, self.position.table, len(BALLS)) for _ in range(count)])

    def observe(self) -> Vector:
        return common.scaled(self.position.table, self.places).reshape(len(self.places), -1).astype(np.float32)

    def rewards(self, random: np.random.Generator, actions: NDArray[np.float64]) -> NDArray[np.float64]:
        strokes = common.strokes(actions)
        if self.noise is not None:
            meant = map(common.stroke, actions)
            played = [self.position.noisy(stroke, self.noise, common.next_seed(random)) for stroke in meant]
            strokes = {name: [getattr(stroke, name) for stroke in played] for name in NUMBERS}
        places = {ball: (self.places[:, index, 0], self.places[:, index, 1]) for index, ball in enumerate(BALLS)}
        tries = self.position.play_many(**strokes, places=places, raised=True)
        return (tries.potted("1") & ~tries.potted("cue") & ~tries.off_table("cue")).astype(np.float64)

    def svg(self, index: int) -> str:
        return self.position.moved(dict(zip(BALLS, self.places[index]))).svg()


class PotEnv(gymnasium.Env[Vector, Vector]):
    """The reward is 1 if the ball goes down and the cue ball stays up.

    Args:
        noise: The level whose errors the strokes have, from 1 to 5. By default they have none.
    """

    metadata = common.METADATA

    def __init__(
        self,
        table: TableLike = "pool-9",
        physics: Mapping[str, Any] | None = None,
        noise: float | None = None,
        render_mode: str | None = None,
    ) -> None:
        self._pots = _Pots(table, physics, noise)
        self.render_mode = common.checked_mode(render_mode)
        self.observation_space = common.box(2 * len(BALLS))
        self.action_space = common.box(common.STROKE)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        super().reset(seed=seed)
        self._pots.deal(self.np_random, 1)
        return self._pots.observe()[0], {}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, Info]:
        (reward,) = self._pots.rewards(self.np_random, common.checked(action, (common.STROKE,))[None])
        return self._pots.observe()[0], float(reward), True, False, {}

    def render(self) -> Any:
        return self._pots.svg(0) if self.render_mode else None


class PotVectorEnv(VectorEnv[Vector, Vector, NDArray[Any]]):
    """Many of `PotEnv`, played on all cores. Every step ends each episode, and gives the next one's observation."""

    metadata = {**common.METADATA, "autoreset_mode": AutoresetMode.SAME_STEP}  # noqa: RUF012

    def __init__(
        self,
        num_envs: int = 1,
        table: TableLike = "pool-9",
        physics: Mapping[str, Any] | None = None,
        noise: float | None = None,
        render_mode: str | None = None,
    ) -> None:
        self._pots = _Pots(table, physics, noise)
        self.num_envs = num_envs
        self.render_mode = common.checked_mode(render_mode)
        self.single_observation_space = common.box(2 * len(BALLS))
        self.single_action_space = common.box(common.STROKE)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        super().reset(seed=seed)
        self._pots.deal(self.np_random, self.num_envs)
        return self._pots.observe(), {}

    def step(self, actions: ArrayLike) -> tuple[Vector, NDArray[Any], NDArray[Any], NDArray[Any], Info]:
        rewards = self._pots.rewards(self.np_random, common.checked(actions, (self.num_envs, common.STROKE)))
        ended = np.ones(self.num_envs, dtype=np.bool_)
        info: Info = {"final_obs": self._pots.observe(), "_final_obs": ended.copy()}
        info |= {"final_info": {}, "_final_info": ended.copy()}
        self._pots.deal(self.np_random, self.num_envs)
        return self._pots.observe(), rewards, ended, ~ended, info

    def render(self) -> Any:
        return tuple(map(self._pots.svg, range(self.num_envs))) if self.render_mode else None
