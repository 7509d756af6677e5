"""A match against the computer."""

from typing import Any

import gymnasium
from numpy.typing import ArrayLike

from .._match import Computer
from . import _common as common
from . import _seat as seat
from ._common import Info, Vector

AGENT: int = 0


class GameEnv(gymnasium.Env[Vector, Vector]):
    """The agent is player 0, and breaks first. A step is one move of its own, and all of the computer's that follow.
    The reward is 1 for winning the match, and -1 for losing it.

    Args:
        level: The computer's, from 1 to 5.
        noise: The level whose errors the agent's strokes have. By default they have none.
        terms: `race`, `casual`, `table`, `physics`, `lag` and `winner_breaks`, as for `Match`.

    Attributes:
        match: The match in play. It can be copied to try moves, or saved to be watched in the game.
    """

    metadata = common.METADATA

    def __init__(
        self, game: str, level: int = 2, noise: float | None = None, render_mode: str | None = None, **terms: Any
    ) -> None:
        self._computer = Computer(level)
        self._seat = seat.Seat(game, noise, dict(**terms, first=AGENT, levels=(None, level)))
        self.match = self._seat.new_match(self.np_random)
        self.render_mode = common.checked_mode(render_mode)
        self.observation_space = common.box(self._seat.observation_size)
        self.action_space = common.box(seat.ACTION)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        super().reset(seed=seed)
        self.match = self._seat.new_match(self.np_random)
        return self._seat.observe(self.match, AGENT), {}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, Info]:
        match = self.match
        step = self._seat.act(match, action, self.np_random)
        seat.rack_up(match)
        while match.winner is None and match.turn != AGENT:
            self._computer.play(match)
            seat.rack_up(match)
        info = seat.info(step)
        return self._seat.observe(match, AGENT), seat.reward(match, AGENT), match.winner is not None, False, info

    def render(self) -> Any:
        return self.match.position.svg() if self.render_mode else None
