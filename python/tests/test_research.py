"""Starting from a position, judging a shot, errors of one's own, and the environments' further options."""

import math
import pickle

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env

import chalklight as cl
from chalklight.envs import duel

PINK = cl.Position({"cue": (0.4, 0.1), "pink": (1.2, 0.5), "black": (1.46, 0.0)}, "snooker")
HANGER = cl.Position({"cue": (0.0, 0.0), "9": (0.0, 0.4)})
SOFT_DRAW = [-0.1, 0.0, -0.6]


def test_a_match_starts_at_a_position_and_is_saved_from_there():
    match = cl.Match.at(PINK, "snooker", on="pink", score=(35, 45))
    assert (match.targets, match.points, match.position.balls) == (("pink",), (35, 45), PINK.balls)
    unplayed = pickle.loads(pickle.dumps(match))
    assert (unplayed.points, unplayed.position.balls) == ((35, 45), PINK.balls)
    match.shoot(PINK.aim_for_pocket("pink", "foot-left", speed=2.0, top=-0.2))
    assert match.points == (41, 45)
    assert pickle.loads(pickle.dumps(match)).points == (41, 45) and match.recording.verify() == 1
    with pytest.raises(ValueError, match="the frame is over|score"):
        cl.Match.at(PINK.moved({"pink": None}), "snooker", score=(0, 50))


def test_a_shot_is_judged_from_its_events_or_from_its_position():
    events = [{"kind": "ball", "balls": ["cue", "7"]}]
    assert cl.judge({"game": "nine-ball", "balls": ["cue", "3", "7"], "events": events})["foul"] is True
    strike = {"speed": 1.5, "aim": 90, "top": -0.3}
    verdict = cl.judge({**HANGER.to_dict(), "game": "nine-ball", "strike": strike})
    assert (verdict["potted"], verdict["winner"]) == (["9"], "shooter")
    with pytest.raises(ValueError, match="game"):
        cl.judge({"balls": []})


def test_errors_of_ones_own_serve_wherever_a_level_does():
    errors, stroke = cl.Errors(aim=0.3, speed=0.1), cl.Stroke(aim=90, speed=1.5, top=-0.3)
    many = HANGER.noisy_many(stroke, errors, seed=1, count=4000)
    assert np.allclose([np.std(many[it]) for it in ("aim", "speed", "top")], [0.3, 0.1, 0.0], atol=0.01)
    assert cl.Match.at(HANGER, "nine-ball").noisy(stroke, cl.Errors(), 1) == stroke
    chances = [
        cl.advise(HANGER, it, 1, game="nine-ball", stroke=stroke).asked["chance"] for it in (errors, cl.Errors(aim=5))
    ]
    assert chances[0] > 0.95 and chances[1] < 0.5
    gymnasium.make("chalklight/Pot-v0", noise=errors).reset()
    for bad in (-1, math.nan, 100):
        with pytest.raises(ValueError, match="aim: "):
            cl.Errors(aim=bad)


@pytest.mark.parametrize(("name", "extra"), [("Pot", []), ("Clear", [0]), ("NineBall", [0, 0, 0, 0])])
def test_an_environment_starts_at_a_position_and_aims_across_a_ball(name, extra):
    env = gymnasium.make(f"chalklight/{name}-v0", aim="relative", **({"balls": 9} if name == "Clear" else {}))
    check_env(env.unwrapped, skip_render_check=True)
    env.reset(options={"position": HANGER})
    _, reward, is_over, _, info = env.step([0.0, *SOFT_DRAW, *extra])
    assert (reward, is_over, info["potted"], info["scratch"]) == (1.0, True, 1, False)
    env.reset(options={"position": HANGER.to_dict()})
    assert env.step([0.0, -0.1, 0.0, 1.0, *extra])[4]["scratch"]
    with pytest.raises(ValueError, match="position|table|ball"):
        env.reset(options={"position": PINK})


def test_a_relative_aim_of_one_half_is_a_half_ball_hit_on_the_left():
    env = gymnasium.make("chalklight/Clear-v0", balls=9, aim="relative")
    env.reset(options={"position": HANGER})
    env.step([0.5, *SOFT_DRAW, 0])
    aim = env.unwrapped.match.recording.shots[0].stroke.aim
    assert aim == pytest.approx(90 + math.degrees(math.asin(HANGER.table.ball_radius / 0.4)))


def test_the_vectorised_pots_say_what_happened_on_each_table():
    pots = gymnasium.make_vec("chalklight/Pot-v0", num_envs=3, aim="relative")
    pots.reset(options={"position": HANGER})
    _, rewards, _, _, info = pots.step([[0, *SOFT_DRAW], [0, -0.1, 0, 1], [0.9, -0.6, 0, 0]])
    assert rewards.tolist() == [1, 0, 0]
    assert (info["potted"].tolist(), info["scratch"].tolist()) == ([True, True, False], [False, True, False])


def test_an_agent_calls_its_shot():
    position = cl.Position({"cue": (0.0, 0.0), "3": (0.0, 0.4), "10": (1.0, 0.0)})
    env = duel.env("ten-ball", aim="relative", calls=True)
    for pocket, keeps_table in [(0.22, True), (0.9, False)]:
        env.reset(options={"position": position})
        env.step([0.0, *SOFT_DRAW, 0, 0, 0, 0, pocket, -1])
        assert env.infos["player_0"]["balls"] == ("3",) and env.infos["player_0"]["keeps_table"] == keeps_table


def test_an_opponent_of_ones_own_plays_in_the_computers_place():
    seen = []

    def tap(match):
        seen.append(match.turn)
        return cl.Stroke(aim=180, speed=0.2)

    env = gymnasium.make("chalklight/NineBall-v0", opponent=tap)
    env.reset(options={"position": HANGER})
    assert env.step([-0.5, -0.9, 0, 0, 0, 0, 0])[4]["opponent_moves"] == 1 and seen == [1]
    idle = gymnasium.make("chalklight/NineBall-v0", first=1, opponent=lambda match: None)
    with pytest.raises(ValueError, match="opponent: must make a move"):
        idle.reset()
