"""A match against the computer."""

from collections.abc import Callable
from typing import Any

import gymnasium
from numpy.typing import ArrayLike

from .._match import Computer, Match
from .._noise import Noise
from .._step import Step
from .._stroke import Stroke
from . import _common as common
from . import _seat as seat
from ._common import Info, Vector

AGENT: int = 0


class GameEnv(gymnasium.Env[Vector, Vector]):
    """The agent is player 0. A step is one move of its own, and all of the computer's that follow.
    The reward is 1 for winning the match, and -1 for losing it.

    Args:
        level: The computer's, from 1 to 5.
        noise: The level whose errors the agent's strokes have, or `Errors`. By default they have none.
        first: Who breaks first. With 1 the computer plays during the reset. If it wins there, the first step says so.
        pockets: At one-pocket, whether the observation ends with the agent's own pocket.
        opponent: In place of the computer. It is called with the match whenever it must act, and either makes a
            move there or returns a `Stroke`. A `Computer` serves too.
        aim: With "relative", an action has a further number, which picks the ball that its aim is across.
        calls: Whether an action ends with two further numbers, which pick a call and its ball.
        terms: `race`, `casual`, `table`, `physics`, `lag` and `winner_breaks`, as for `Match`.

    Attributes:
        match: The match in play. It can be copied to try moves, or saved to be watched in the game.
    """

    metadata = common.METADATA

    def __init__(
        self,
        game: str,
        level: int = 2,
        noise: Noise | None = None,
        render_mode: str | None = None,
        *,
        first: int = AGENT,
        pockets: bool = False,
        opponent: Computer | Callable[[Match], object] | None = None,
        aim: str = "absolute",
        calls: bool = False,
        **terms: Any,
    ) -> None:
        opponent = Computer(level) if opponent is None else opponent
        self._opponent = opponent.play if isinstance(opponent, Computer) else opponent
        levels = (None, opponent.level if isinstance(opponent, Computer) else None)
        self._seat = seat.Seat(game, noise, pockets, aim, calls, dict(**terms, first=first, levels=levels))
        self.match = self._seat.new_match(self.np_random)
        self._ended_in_reset = False
        self.render_mode = common.checked_mode(render_mode)
        self.observation_space = common.box(self._seat.observation_size)
        self.action_space = common.box(self._seat.action_size)

    def reset(self, *, seed: int | None = None, options: Info | None = None) -> tuple[Vector, Info]:
        common.check_options(options, "position")
        super().reset(seed=seed)
        self.match = self._seat.new_match(self.np_random, options)
        self._let_the_opponent_play()
        self._ended_in_reset = self.match.winner is not None
        return self._seat.observe(self.match, AGENT), {}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, Info]:
        match = self.match
        if self._ended_in_reset:
            self._ended_in_reset = False
            reason = "The match ended before the agent's first move."
            info = seat.info(Step(AGENT, "", None, reason)) | {"opponent_moves": 0}
        else:
            info = seat.info(self._seat.act(match, action, self.np_random))
            info["opponent_moves"] = self._let_the_opponent_play()
        return self._seat.observe(match, AGENT), seat.reward(match, AGENT), match.winner is not None, False, info

    def render(self) -> Any:
        return common.render(self.match.position, self.render_mode)

    def _let_the_opponent_play(self) -> int:
        """Gives the number of times that it acted."""
        match, count = self.match, 0
        seat.rack_up(match)
        while match.winner is None and match.turn != AGENT:
            before = match._match.moves()
            if isinstance(answer := self._opponent(match), Stroke):
                match.shoot(answer)
            if match._match.moves() == before:
                raise ValueError(f"opponent: must make a move or return a Stroke, but returned {answer!r}")
            seat.rack_up(match)
            count += 1
        return count
