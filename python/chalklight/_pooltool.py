"""pooltool's systems as shots. It reads their attributes, and never imports pooltool."""

from typing import Any

from ._position import Position

POCKETED: int = 4
"""pooltool's motion state for a ball that is down."""
BASES: dict[str, str] = {"pocket": "pool-9", "snooker": "snooker", "billiard": "carom"}
"""By pooltool's type of table."""


def from_pooltool(system: Any, parameters: bool = True) -> dict[str, Any]:
    """A `System` of pooltool 0.6 as a shot for `simulate`. One that has been simulated is taken from its start.

    The axes are turned, and the cue's speed is raised so that the ball leaves as fast. The pockets keep
    Chalklight's own cut.

    Args:
        parameters: Whether to take the cue ball's friction and restitution, with rigid cushions and no flight.
            Otherwise the table plays as Chalklight's measured one.
    """
    cue, bed = system.cue, system.table
    states = {name: ball.history[0] if len(ball.history) else ball.state for name, ball in system.balls.items()}
    balls = [_ball(name, state.rvw, bed) for name, state in states.items() if state.s != POCKETED]
    own = system.balls[cue.cue_ball_id].params
    if any((ball.params.R, ball.params.m) != (own.R, own.m) for ball in system.balls.values()):
        raise ValueError("the balls differ in radius or mass, and in Chalklight all are alike")
    table = {
        "base": BASES.get(bed.table_type, "pool-9" if bed.pockets else "carom"),
        "length": bed.l,
        "width": bed.w,
        "cushion_height": float(next(iter(bed.cushion_segments.linear.values())).height),
        "ball_radius": own.R,
        "ball_mass": own.m,
    }
    physics = {"cue_mass": cue.specs.M, "cue_end_mass": cue.specs.end_mass, **(_physics(own) if parameters else {})}
    shot = {"table": table, "physics": physics, "balls": balls}
    if cue.V0 == 0 or any(any(ball["velocity"]) or any(ball["spin"]) for ball in balls):
        return shot
    # pooltool's tip loses nothing, so it gives the ball twice the cue's speed where a real one gives 1 + e.
    restitution = Position({}, table, physics).physics["tip_restitution"]
    strike = {
        "ball": cue.cue_ball_id,
        "aim": float(cue.phi) - 90.0,
        "speed": float(cue.V0) * 2.0 / (1.0 + restitution),
        "side": -float(cue.a),
        "top": float(cue.b),
        "elevation": float(cue.theta),
    }
    return {**shot, "strike": strike}


def _ball(name: str, motion: Any, bed: Any) -> dict[str, Any]:
    """pooltool's origin is a corner, and its y runs along the table."""
    (x, y, _), (vx, vy, _), (wx, wy, wz) = motion.tolist()
    return {"id": name, "position": [y - bed.l / 2, bed.w / 2 - x], "velocity": [vy, -vx], "spin": [wy, -wx, wz]}


def _physics(own: Any) -> dict[str, Any]:
    return {
        "cushion_model": "rigid",
        "sliding_friction": own.u_s,
        "rolling_friction": own.u_r,
        "spin_deceleration": 2.5 * own.g * own.u_sp_proportionality,
        "ball_restitution": own.e_b,
        "cushion_restitution": own.e_c,
        "cushion_friction": own.f_c,
    }
