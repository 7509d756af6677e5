from types import SimpleNamespace as Thing

import numpy as np
import pytest

import chalklight as cl

PARAMS = Thing(R=0.028575, m=0.17, u_s=0.2, u_r=0.01, u_sp_proportionality=0.444, e_b=0.95, e_c=0.85, f_c=0.2, g=9.81)


def ball(x, y, velocity=(0, 0, 0), motion=0):
    state = Thing(rvw=np.array([[x, y, PARAMS.R], velocity, [0, 0, 0]], dtype=float), s=motion)
    return Thing(state=state, history=[], params=PARAMS)


def system(**balls):
    """It has the attributes of pooltool's that are read. scripts/compare-pooltool-python tries real ones."""
    cushions = Thing(linear={"3": Thing(height=0.0366)})
    table = Thing(table_type="pocket", l=1.9812, w=0.9906, pockets={"lb": None}, cushion_segments=cushions)
    cue = Thing(cue_ball_id="cue", V0=2.0, phi=90.0, theta=0.0, a=0.2, b=0.0, specs=Thing(M=0.567, end_mass=0.0057))
    return Thing(table=table, cue=cue, balls=balls)


def test_the_axes_are_turned_and_the_ball_leaves_as_an_elastic_tip_would_send_it():
    result = cl.simulate(cl.from_pooltool(system(cue=ball(0.1, 0.4), down=ball(0, 0, motion=4))))
    assert list(result.start.balls) == ["cue"]
    assert result.start["cue"] == pytest.approx((0.4 - 0.9906, 0.4953 - 0.1))
    start = result.state("cue", 0)
    assert start.speed == pytest.approx(2 * 2.0 / (1 + 0.17 / 0.567 + 2.5 * 0.2**2))
    assert start.wz < 0 and -2 < start.heading < 0, "left side spins it clockwise, and squirts it to the right"


def test_a_moving_ball_is_not_struck_and_a_simulated_system_is_taken_from_its_start():
    simulated = ball(0.9, 0.9)
    simulated.history = [ball(0.5, 0.5, velocity=(1, 0, 0), motion=2).state]
    shot = cl.from_pooltool(system(cue=simulated), parameters=False)
    assert "strike" not in shot and "cushion_model" not in shot["physics"]
    assert cl.simulate(shot).events.where("cushion")[0].cushion == "right-head"
