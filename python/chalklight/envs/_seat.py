"""A match from one player's seat: what is seen of it, and actions as moves."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._match import Call, Match, fields_of
from .._noise import Noise
from .._position import Position
from .._step import Step
from .._table import stated
from .._tries import POCKETS as ALL_POCKETS
from . import _common as common
from ._common import Info, Vector

CHOICES: tuple[str, ...] = (
    "play",
    "hand-back",
    "ball-in-hand",
    "spot-eight",
    "rebreak",
    "opponent-rebreaks",
    "replace",
    "spot-nearest",
    "spot-touching",
    "rerack",
    "break",
    "opponent-breaks",
)
ACTION: int = common.STROKE + 3
"""A stroke, the x and y of a ball in hand, and a choice."""
CALLS: tuple[str | None, ...] = ("safety", "push-out", None, *ALL_POCKETS)
"""What the first of the two numbers of a call picks among."""
POINTS: float = 150.0
"""A score of so many is observed as 1."""
POCKETS: dict[str, float] = {"foot-left": 1.0, "foot-right": -1.0}
"""A pocket is observed as the sign of its y."""


class Seat:
    """The terms of a series of matches.

    Args:
        pockets: Whether the observation ends with the player's own pocket.
        aim: With "relative", an action has a further number, which picks the ball that its aim is across.
        calls: Whether an action ends with two further numbers, which pick a call and its ball.
        terms: The keywords of `Match`.
    """

    def __init__(
        self, game: str, noise: Noise | None, pockets: bool, aim: str, calls: bool, terms: dict[str, Any]
    ) -> None:
        if game == "practice":
            raise ValueError("game: practice has no opponent")
        if pockets and game != "one-pocket":
            raise ValueError(f"pockets: a player has no pocket of their own in {game}")
        self._game = game
        self._pockets = pockets
        self._noise = common.checked_noise(noise)
        self._terms = terms
        self._is_relative = common.is_relative(aim)
        self._calls = calls
        self.action_size = ACTION + self._is_relative + 2 * calls
        match = self.new_match(np.random.default_rng(0))
        self._race = match.recording.setup["race"]
        racked = Match(game, **{**terms, "lag": False}).position
        self.balls = sorted(racked.balls, key=lambda ball: (ball != racked.cue, len(ball), ball))
        self.observation_size = len(self.observe(match, 0))

    def new_match(self, random: np.random.Generator, options: Info | None = None) -> Match:
        """It stands at the option `position`, if there is one: a `Match`, a `Position` or a dict."""
        seed, position = common.next_seed(random), (options or {}).get("position")
        if position is None:
            return Match(self._game, seed, **self._terms)
        match = position.copy() if isinstance(position, Match) else self._match_at(position, seed)
        if match.game != self._game or match.winner is not None:
            raise ValueError(f"position: must be of a match of {self._game} that is not over")
        return match

    def _match_at(self, position: Position | Mapping[str, Any], seed: int) -> Match:
        terms = self._terms
        usual = {"game": self._game, "table": stated(terms.get("table")), "physics": terms.get("physics")}
        usual |= {"race": terms.get("race"), "casual": terms.get("casual", True)}
        return Match.at(usual | fields_of(position, {}), seed=seed, levels=terms.get("levels", (None, None)))

    def observe(self, match: Match, player: int) -> Vector:
        is_to_act = match.turn == player and match.winner is None
        balls = common.ball_rows(match.position, self.balls, match.targets if is_to_act else ())
        sides = (player, 1 - player)
        points = [(match.points or (0, 0))[side] / POINTS for side in sides]
        racks = [match.racks[side] / self._race for side in sides]
        offered = match.choices
        flags = [is_to_act, player, match.is_break, match.in_hand is not None, *(it in offered for it in CHOICES)]
        own = [POCKETS[match.pockets[player]] if match.pockets else 0.0] if self._pockets else []
        return np.concatenate([balls.ravel(), points, racks, flags, own], dtype=np.float32).clip(-1.0, 1.0)

    def act(self, match: Match, action: ArrayLike, random: np.random.Generator) -> Step:
        numbers = common.checked(action, (self.action_size,))
        *place, choice = numbers[common.STROKE : ACTION]
        if offered := match.choices:
            return match.choose(common.picked(offered, choice))
        if match.in_hand:
            position = match.position
            placing = {"place": {"ball": position.cue, "position": np.multiply(place, position.table.reach)}}
            if match.allows(placing):
                match.apply(placing)
        if self._is_relative:
            numbers = aimed(match, self.balls, numbers, numbers[ACTION])
        stroke = common.stroke(numbers)
        if self._noise is not None:
            stroke = match.noisy(stroke, self._noise, common.next_seed(random))
        return match.shoot(stroke, self._call(match, *numbers[-2:]) if self._calls else None)

    def _call(self, match: Match, kind: float, which: float) -> Call | None:
        """One that the rules do not allow now is left out. At snooker, any pocket nominates the ball."""
        name, position = common.picked(CALLS, kind), match.position
        ball = common.picked([it for it in self.balls if it in position.balls and it != position.cue], which)
        calls: list[Call | None] = [{"ball": ball, "pocket": name}, {"ball": ball}] if name in ALL_POCKETS else [name]
        allowed = match.calls if name else ()
        return next((call for call in calls if call in allowed), None)


def aimed(match: Match, balls: Sequence[str], numbers: NDArray[np.float64], which: float) -> NDArray[np.float64]:
    """An action whose aim is across the ball that `which` picks, among those of `balls` that may be hit first."""
    position, targets = match.position, match.targets
    ball = common.picked([ball for ball in balls if ball in targets], which)
    return common.aimed_at(numbers, position.table, position[position.cue], position[ball])


def rack_up(match: Match) -> None:
    if match.phase == "rack-over":
        match.next_rack()


def info(step: Step) -> Info:
    """What came of a move."""
    verdict = step.verdict or {}
    lost = {*step.potted, *verdict.get("off_table", ())}
    return {
        "foul": step.foul,
        "potted": len(step.potted),
        "balls": step.potted,
        "scratch": "cue" in lost,
        "points": verdict.get("points", (0, 0))[0],
        "keeps_table": verdict.get("next") == "shooter",
        "reason": step.reason or "",
    }


def reward(match: Match, player: int) -> float:
    return 0.0 if match.winner is None else 1.0 if match.winner == player else -1.0
