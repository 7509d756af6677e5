"""What happened in a shot, and the balls' states."""

import dataclasses
import json
import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from . import _engine
from ._frozen import Frozen, freeze
from ._table import Point

KINDS: tuple[str, ...] = ("ball", "cushion", "pocket", "off-table", "lands", "rolls", "stops")


class State(NamedTuple):
    """A ball at one moment. `height` is that of its lowest point above the bed, and spin is in rad/s."""

    x: float
    y: float
    height: float
    vx: float
    vy: float
    vz: float
    wx: float
    wy: float
    wz: float

    @property
    def speed(self) -> float:
        """Along the table, in m/s."""
        return math.hypot(self.vx, self.vy)

    @property
    def heading(self) -> float:
        """The way that it travels, in degrees counter-clockwise from +x."""
        return math.degrees(math.atan2(self.vy, self.vx))


@dataclasses.dataclass(frozen=True, kw_only=True)
class Event:
    """A contact, a ball's leaving play, or a change in its motion.

    Attributes:
        time: Since the strike, in seconds.
        kind: "ball", "cushion", "pocket" or "off-table"; or "lands", "rolls" or "stops".
        balls: One, or two with the one that ran into the other first.
        position: Of the contact, or else of the ball's centre.
        speed: The closing speed of a contact or a landing, or else the ball's own.
        pocket, cushion: Which it was.
        jaw: The pocket whose jaw or back was met.
        before, after: The `State` of each of its balls, by id.
    """

    time: float
    kind: str
    balls: tuple[str, ...]
    position: Point
    speed: float
    pocket: str | None = None
    cushion: str | None = None
    jaw: str | None = None
    before: Mapping[str, State] = dataclasses.field(repr=False, compare=False)
    after: Mapping[str, State] = dataclasses.field(repr=False, compare=False)


class Events(tuple[Event, ...]):
    """Events in order of time."""

    def where(
        self,
        kind: str | None = None,
        ball: str | int | None = None,
        *,
        after: float = -math.inf,
        before: float = math.inf,
    ) -> "Events":
        """Those of one kind, of one ball, and strictly between two times in seconds."""
        if kind is not None and kind not in KINDS:
            raise ValueError(f"unknown kind {kind!r}, expected one of {', '.join(KINDS)}")
        return Events(
            event
            for event in self
            if kind in (None, event.kind) and (ball is None or str(ball) in event.balls) and after < event.time < before
        )


def events_of(outcome: _engine.Outcome) -> Events:
    def event(fields: Mapping[str, Any]) -> Event:
        before, after = (
            Frozen({ball: State(*outcome.state(ball, fields["time"], is_before)) for ball in fields["balls"]})
            for is_before in (True, False)
        )
        return Event(**fields, before=before, after=after)

    whole = json.loads(outcome.json())
    landings = [{"kind": "lands", "balls": [landing.pop("ball")], **landing} for landing in whole["landings"]]
    changes = [_change(**change) for change in json.loads(outcome.transitions())]
    fields = freeze(whole["events"] + landings + changes)
    return Events(sorted(map(event, fields), key=lambda it: it.time))


def _change(time: float, kind: str, ball: str, state: Mapping[str, Any]) -> dict[str, Any]:
    speed = math.hypot(*state["velocity"])
    return {"time": time, "kind": kind, "balls": [ball], "position": state["position"], "speed": speed}
