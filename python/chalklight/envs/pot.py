"""One stroke, to pot one ball."""

from collections.abc import Mapping, Sequence
from typing import Any

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import ArrayLike, NDArray

from .._noise import Noise
from .._position import Position
from .._stroke import NUMBERS
from .._table import Point, TableLike
from . import _common as common
from ._common import Info, Vector

BALLS: tuple[str, str] = ("cue", "1")
FACTS: tuple[str, ...] = ("hit", "potted", "scratch")
"""The keys of a step's info."""


class _Pots:
    """Tables with a cue ball and one other. `places` has a row for each table."""

    def __init__(
        self, table: TableLike, physics: Mapping[str, Any] | None, noise: Noise | None, aim: str, count: int
    ) -> None:
        self.is_relative = common.is_relative(aim)
        self.position = Position({"cue": (-0.2, 0.0), "1": (0.2, 0.0)}, table, physics)
        if not self.position.table.pockets:
            raise ValueError("table: has no pockets")
        self.noise = common.checked_noise(noise)
        self.places: NDArray[np.float64] = np.tile(list(self.position.balls.values()), (count, 1, 1))

    def given(self, options: Info | None) -> list[Point] | None:
        """The places of the cue ball and of the other in the option `position`."""
        if (position := (options or {}).get("position")) is None:
            return None
        places = common.places_in(position, self.position.table)
        if len(places) != len(BALLS) or "cue" not in places:
            raise ValueError("position: must have the cue ball and one other")
        return [places.pop("cue"), *places.values()]

    def deal(self, random: np.random.Generator, index: int, given: list[Point] | None = None) -> None:
        self.places[index] = given or common.scatter(random, self.position.table, len(BALLS))

    def observe(self) -> Vector:
        return common.scaled(self.position.table, self.places).reshape(len(self.places), -1).astype(np.float32)

    def play(
        self, randoms: Sequence[np.random.Generator], actions: NDArray[np.float64], tables: NDArray[np.intp]
    ) -> dict[str, NDArray[np.bool_]]:
        """The `FACTS` of the tables that have these indices. `randoms` and `actions` are for all the tables."""
        if self.is_relative:
            actions = common.aimed_at(actions, self.position.table, self.places[:, 0], self.places[:, 1])
        strokes = common.strokes(actions[tables])
        if self.noise is not None:
            meant = [(common.stroke(actions[index]), common.next_seed(randoms[index])) for index in tables]
            played = [self.position.noisy(stroke, self.noise, seed) for stroke, seed in meant]
            strokes = {name: [getattr(stroke, name) for stroke in played] for name in NUMBERS}
        chosen = self.places[tables]
        places = {ball: (chosen[:, index, 0], chosen[:, index, 1]) for index, ball in enumerate(BALLS)}
        tries = self.position.play_many(**strokes, places=places, raised=True)
        return dict(zip(FACTS, (tries.hit_first("1"), tries.potted("1"), tries.potted("cue") | tries.off_table("cue"))))

    def at(self, index: int) -> Position:
        return self.position.moved(dict(zip(BALLS, self.places[index])))


class PotEnv(gymnasium.Env[Vector, Vector]):
    """The reward is 1 if the ball goes down and the cue ball stays up.

    Args:
        noise: The level whose errors the strokes have, from 1 to 5, or `Errors`. By default they have none.
        aim: With "relative", an action's aim is how far from the middle of the other ball it is hit.
    """

    metadata = common.METADATA

    def __init__(
        self,
        table: TableLike = "pool-9",
        physics: Mapping[str, Any] | None = None,
        noise: Noise | None = None,
        render_mode: str | None = None,
        *,
        aim: str = "absolute",
    ) -> None:
        self._pots = _Pots(table, physics, noise, aim, 1)
        self.render_mode = common.checked_mode(render_mode)
        self.observation_space = common.box(2 * len(BALLS))
        self.action_space = common.box(common.STROKE)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        common.check_options(options, "position")
        super().reset(seed=seed)
        self._pots.deal(self.np_random, 0, self._pots.given(options))
        return self._pots.observe()[0], {}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, Info]:
        actions = common.checked(action, (common.STROKE,))[None]
        info = {name: bool(it[0]) for name, it in self._pots.play([self.np_random], actions, np.arange(1)).items()}
        return self._pots.observe()[0], float(info["potted"] and not info["scratch"]), True, False, info

    def render(self) -> Any:
        return common.render(self._pots.at(0), self.render_mode)


class PotVectorEnv(VectorEnv[Vector, Vector, NDArray[Any]]):
    """Many of `PotEnv`, played on all cores.

    Args:
        autoreset_mode: When the balls are placed again after a stroke. By default it is at the next step, whose action
            is not played, as Gymnasium's wrappers expect. With `SAME_STEP` every step is a stroke.
    """

    metadata = {**common.METADATA, "autoreset_mode": AutoresetMode.NEXT_STEP}  # noqa: RUF012

    def __init__(
        self,
        num_envs: int = 1,
        table: TableLike = "pool-9",
        physics: Mapping[str, Any] | None = None,
        noise: Noise | None = None,
        render_mode: str | None = None,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        *,
        aim: str = "absolute",
    ) -> None:
        self._pots = _Pots(table, physics, noise, aim, num_envs)
        self._randoms = [self.np_random] * num_envs
        self._is_over = np.zeros(num_envs, dtype=np.bool_)
        self.metadata = {**self.metadata, "autoreset_mode": AutoresetMode(autoreset_mode)}
        self.num_envs = num_envs
        self.render_mode = common.checked_mode(render_mode)
        self.single_observation_space = common.box(2 * len(BALLS))
        self.single_action_space = common.box(common.STROKE)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(
        self, *, seed: int | Sequence[int | None] | None = None, options: Info | None = None
    ) -> tuple[Vector, Info]:
        """One seed serves all the tables. With one for each, a table plays as a `PotEnv` with that seed does.

        The options are a `position` for every table, and Gymnasium's `reset_mask`, which says which tables to reset.
        """
        common.check_options(options, "position", "reset_mask")
        given = self._pots.given(options)
        chosen = np.asarray((options or {}).get("reset_mask", [True] * self.num_envs))
        if chosen.shape != (self.num_envs,) or chosen.dtype != np.bool_:
            raise ValueError(f"reset_mask: must be {self.num_envs} booleans")
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            self._randoms = [self.np_random if it else old for it, old in zip(chosen, self._randoms)]
        elif seed is not None:
            if len(seed) != self.num_envs:
                raise ValueError(f"seed: has {len(seed)} values, but must be one number or {self.num_envs}")
            for index, own in enumerate(seed):
                if chosen[index] and own is not None:
                    self._randoms[index] = np.random.default_rng(own)
        self._deal(chosen, given)
        return self._pots.observe(), {}

    def step(self, actions: ArrayLike) -> tuple[Vector, NDArray[Any], NDArray[Any], NDArray[Any], Info]:
        numbers = common.checked(actions, (self.num_envs, common.STROKE))
        mode, ended = self.metadata["autoreset_mode"], ~self._is_over
        if mode == AutoresetMode.DISABLED and not ended.all():
            raise ValueError("a table whose stroke has been played must be reset before the next step")
        facts = {name: np.zeros_like(ended) for name in FACTS}
        if ended.any():
            for name, values in self._pots.play(self._randoms, numbers, np.flatnonzero(ended)).items():
                facts[name][ended] = values
        rewards = (facts["potted"] & ~facts["scratch"]).astype(np.float64)
        self._deal(~ended)
        self._is_over = ended.copy()
        info: Info = {**facts, **{f"_{name}": ended.copy() for name in FACTS}} if ended.any() else {}
        if mode == AutoresetMode.SAME_STEP:
            info = {"final_info": info, "_final_info": ended.copy()}
            info |= {"final_obs": self._pots.observe(), "_final_obs": ended.copy()}
            self._deal(ended)
        return self._pots.observe(), rewards, ended, np.zeros_like(ended), info

    def render(self) -> Any:
        if self.render_mode is None:
            return None
        return tuple(common.render(self._pots.at(index), self.render_mode) for index in range(self.num_envs))

    def _deal(self, chosen: NDArray[np.bool_], given: list[Point] | None = None) -> None:
        for index in np.flatnonzero(chosen).tolist():
            self._pots.deal(self._randoms[index], index, given)
        self._is_over[chosen] = False
