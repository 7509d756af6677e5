"""Billiards with exact, repeatable physics: the simulator, the referee, the opponent and the coach.

Lengths are in metres and angles in degrees. The origin is the centre of the bed, x runs from the head
to the foot, and left, seen from the head, is +y.

    >>> import chalklight as cl
    >>> position = cl.Position({"cue": (-0.45, -0.25), "3": (0.35, 0.28)})
    >>> stroke = position.aim_for_pocket("3", "foot-left", speed=2.0)
    >>> position.play(stroke).pocket("3")
    'foot-left'
"""

from importlib.util import find_spec

from ._coach import Advice, Review, advise, review, run_out
from ._engine import VERSION, Refused
from ._events import Event, Events, State
from ._fit import Fit, FittedShot, fit
from ._match import Computer, Match, Recording, judge
from ._noise import Errors
from ._pooltool import from_pooltool
from ._position import Position, Result, simulate
from ._step import Step
from ._stroke import Stroke
from ._table import Table
from ._tries import Tries

__version__: str = VERSION
__all__ = [
    "Advice",
    "Computer",
    "Errors",
    "Event",
    "Events",
    "Fit",
    "FittedShot",
    "Match",
    "Position",
    "Recording",
    "Refused",
    "Result",
    "Review",
    "State",
    "Step",
    "Stroke",
    "Table",
    "Tries",
    "advise",
    "fit",
    "from_pooltool",
    "judge",
    "review",
    "run_out",
    "simulate",
]

if find_spec("gymnasium"):
    from . import envs

    envs.register()
