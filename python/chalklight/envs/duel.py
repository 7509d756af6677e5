"""A match between two agents, for PettingZoo."""

import warnings
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import ArrayLike
from pettingzoo import AECEnv
from pettingzoo.utils.wrappers import OrderEnforcingWrapper

from .._noise import Noise
from . import MOST_MOVES
from . import _common as common
from . import _seat as seat
from ._common import Info, Vector

AGENTS: tuple[str, str] = ("player_0", "player_1")


class DuelEnv(AECEnv[str, Vector, Any]):
    """The spaces and rewards are those of `GameEnv`. An agent goes on for as long as it is that player's turn.

    Args:
        noise: The level whose errors the strokes have, from 1 to 5, or `Errors`. By default they have none.
        most_moves: Of both players together, before the match is cut short.
        pockets: At one-pocket, whether an observation ends with the agent's own pocket.
        aim, calls: As for `GameEnv`.
        terms: The keywords of `Match`.

    Attributes:
        match: The match in play.
    """

    metadata = {**common.METADATA, "name": "chalklight_duel_v0", "is_parallelizable": False}  # noqa: RUF012

    def __init__(
        self,
        game: str = "eight-ball",
        noise: Noise | None = None,
        most_moves: int = 2 * MOST_MOVES,
        render_mode: str | None = None,
        *,
        pockets: bool = False,
        aim: str = "absolute",
        calls: bool = False,
        **terms: Any,
    ) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        self._seat = seat.Seat(game, noise, pockets, aim, calls, terms)
        self._most_moves = most_moves
        self._random = np.random.default_rng()
        self.render_mode = common.checked_mode(render_mode)
        self.possible_agents = list(AGENTS)
        self.observation_spaces = {agent: common.box(self._seat.observation_size) for agent in AGENTS}
        self.action_spaces = {agent: common.box(self._seat.action_size) for agent in AGENTS}

    def observation_space(self, agent: str) -> gymnasium.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> gymnasium.Space[Any]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: Info | None = None) -> None:
        # PettingZoo's own checker passes an option, and expects it to be taken.
        if unknown := [repr(name) for name in options or () if name != "position"]:
            warnings.warn(f"options: {', '.join(unknown)} is not used; a reset takes position", stacklevel=2)
        if seed is not None:
            self._random = np.random.default_rng(seed)
        self.match = self._seat.new_match(self._random, options)
        self._moves = 0
        self.agents = list(AGENTS)
        self.infos = {agent: {} for agent in AGENTS}
        self._cumulative_rewards = dict.fromkeys(AGENTS, 0.0)
        self._take_stock()

    def observe(self, agent: str) -> Vector:
        return self._seat.observe(self.match, AGENTS.index(agent))

    def step(self, action: ArrayLike | None) -> None:
        agent = self.agent_selection
        if self.terminations[agent] or self.truncations[agent]:
            self._was_dead_step(action)
            return
        if action is None:
            raise ValueError(f"{agent} must act")
        step = self._seat.act(self.match, action, self._random)
        seat.rack_up(self.match)
        self._moves += 1
        self.infos[agent] = seat.info(step)
        self._take_stock()
        self._accumulate_rewards()

    def render(self) -> Any:
        return common.render(self.match.position, self.render_mode)

    def close(self) -> None:
        """It holds nothing that must be let go."""

    def _take_stock(self) -> None:
        is_over = self.match.winner is not None
        self.rewards = {agent: seat.reward(self.match, player) for player, agent in enumerate(AGENTS)}
        self.terminations = dict.fromkeys(AGENTS, is_over)
        self.truncations = dict.fromkeys(AGENTS, not is_over and self._moves >= self._most_moves)
        self.agent_selection = AGENTS[self.match.turn]


def env(game: str = "eight-ball", **arguments: Any) -> AECEnv[str, Vector, Any]:
    """A `DuelEnv`, which must be reset before it is used."""
    return OrderEnforcingWrapper(DuelEnv(game, **arguments))
