import copy
import json
import math
import pickle
import xml.dom.minidom

import numpy as np
import pytest

import chalklight as cl


def random_shots(count):
    random = np.random.default_rng(5)
    games = ["eight-ball", "nine-ball", "snooker", "three-cushion", "blackball"]
    for index in range(count):
        aim, speed, side, top, elevation = random.uniform([-3, 1, -0.3, -0.3, 0], [3, 8, 0.3, 0.3, 20])
        strike = {"aim": aim, "speed": speed, "side": side, "top": top, "elevation": elevation}
        yield {"rack": {"game": games[index % 5], "seed": index}, "strike": strike}


def test_results_are_those_of_the_command_line(command, root):
    shots = [*random_shots(50), json.loads((root / "examples/shot.json").read_text())]
    for shot, theirs in zip(shots, command("simulate", "-", given=shots), strict=True):
        result = cl.simulate(shot)
        assert result.to_dict() == theirs
        assert result.hash == result.start.play(result.stroke).hash == theirs["hash"]


def test_tracks_and_states_are_those_of_the_command_line(command, position):
    result = position.play(aim=32.0, speed=3.0, top=-0.3)
    (theirs,) = command("simulate", "-", "--sample", "0.25", "--states", given=result.shot)
    track = result.track("cue", 0.25)
    assert track[:, [0, 1, 2, 4, 5, 7, 8, 9]].tolist() == theirs["balls"][0]["track"]
    hit = result.events.where("ball")[0]
    assert hit.time == theirs["events"][0]["time"]
    assert [hit.before["cue"].vx, hit.before["cue"].vy] == theirs["events"][0]["before"][0]["velocity"]
    assert hit.before["3"].speed == 0 < hit.after["3"].speed
    assert result.state("3", hit.time) == hit.after["3"]


def test_events_are_found_by_kind_ball_and_time(position):
    result = position.play(position.aim_for_pocket(3, "foot-left", speed=2.0))
    (pot,) = result.events.where("pocket")
    assert (pot.balls, pot.pocket) == (("3",), "foot-left")
    assert [event.kind for event in result.events.where(ball=3, before=pot.time)] == ["ball", "rolls"]
    assert not result.events.where(ball="3", after=pot.time)
    assert result.events[-1].kind == "stops"
    assert list(result.end.balls) == ["cue"]
    assert result.end["cue"] == result.events[-1].position
    with pytest.raises(ValueError, match="unknown kind 'pot'"):
        result.events.where("pot")


def test_a_jump_has_height_and_lands(position):
    result = position.play(aim=0, speed=4, elevation=45, jump=True)
    assert result.track("cue")[:, 3].max() > 0.05
    assert result.events[0].kind == "lands"
    assert result.stroke.jump


def test_values_cannot_be_changed_and_survive_a_pickle(position):
    stroke = cl.Stroke(aim=32, speed=2, side=0.1)
    result = position.play(stroke)
    for value in (position, stroke, result, position.table, result.events, cl.Position.racked("three-cushion")):
        assert pickle.loads(pickle.dumps(value)) == value == copy.deepcopy(value)
        assert hash(pickle.loads(pickle.dumps(value))) == hash(value)
    assert position != position.moved({3: (0.3, 0.3)})
    for value, name in ((position, "cue"), (position, "balls"), (stroke, "aim"), (result, "hash")):
        with pytest.raises(AttributeError):
            setattr(value, name, 0)
    for mapping in (position.balls, position.physics, result.shot, result.shot["strike"], result.events[0].after):
        with pytest.raises(TypeError):
            mapping["cue"] = 0


def test_values_draw_themselves_and_names_stay_text():
    position = cl.Position({"cue": (0, 0), "<i>&": (0.5, 0)})
    stroke = cl.Stroke(aim=0, speed=2)
    for value in (position, stroke, position.play(stroke), cl.Match()):
        drawing = xml.dom.minidom.parseString(value._repr_svg_())
        assert drawing.getElementsByTagName("circle")
        assert not drawing.getElementsByTagName("i")


def test_numpy_and_numbers_serve_as_places_and_ids(position):
    same = cl.Position({"cue": np.array([-0.45, -0.25]), np.int64(3): [np.float64(0.35), 0.28]})
    assert same == position
    assert cl.simulate({"rack": {"seed": np.int32(7)}}) == cl.simulate({"rack": {"seed": 7.0}})


LOOP = []
LOOP.append(LOOP)


@pytest.mark.parametrize(
    ("attempt", "error", "words"),
    [
        (lambda it: cl.Position({"cue": (5, 0)}), ValueError, "is off the table"),
        (lambda it: cl.Position({"cue": (0, 0), 1: (0.01, 0)}), ValueError, '"1" overlaps "cue"'),
        (lambda it: cl.Position({"cue": (math.nan, 0)}), ValueError, "not a finite number"),
        (lambda it: cl.Position({}, table="pool-10"), ValueError, "pool-9"),
        (lambda it: cl.Position({}, physics={"roling_friction": 1}), ValueError, "rolling_friction"),
        (lambda it: cl.simulate({"balls": LOOP}), TypeError, "nest 32 deep"),
        (lambda it: cl.simulate({"balls": object()}), TypeError, "is no number"),
        (lambda it: cl.simulate({}), ValueError, "balls: is missing"),
        (lambda it: it.play(aim=0, speed=99), ValueError, "strike.speed: is 99"),
        (lambda it: it.play(aim="left", speed=1), TypeError, "aim"),
        (lambda it: it.play(30), TypeError, "expected a Stroke"),
        (lambda it: it.play(aim=0, speed=1).pocket("9"), KeyError, "no ball"),
        (lambda it: it.play(aim=0, speed=1).track("3", 0), ValueError, "step"),
        (lambda it: it.play(aim=0, speed=1).track("3", 1e-9), ValueError, "5000000 rows"),
        (lambda it: it.aim_for_pocket("3", "head-right", speed=2), ValueError, "no aim"),
        (lambda it: it.aim_for_pocket("3", "corner", speed=2), ValueError, "unknown pocket"),
        (lambda it: it.aim_for_cut("4", 10, speed=2), KeyError, "no ball '4'"),
        (lambda it: it.noisy(cl.Stroke(aim=0, speed=1), math.nan, 1), ValueError, "level"),
    ],
)
def test_bad_input_raises_an_ordinary_exception(position, attempt, error, words):
    with pytest.raises(error, match=words):
        attempt(position)


def test_the_table_gives_its_geometry(position):
    table = position.table
    assert table.pockets["side-left"] == (0, table.width / 2)
    assert table.head_string == -table.length / 4
    assert {x for x, _ in table.cushions["foot"]} == {table.length / 2}
    assert not cl.Position({}, "carom").table.pockets
    assert cl.Position({"cue": (table.reach[0], 0)}, table).table == table


def test_a_cut_is_made_with_throw_and_squirt_allowed_for(position):
    for cut, side in ((-50, 0.3), (0, -0.4), (25, 0)):
        hit = position.play(position.aim_for_cut("3", cut, speed=1.2, side=side)).events.where("ball")[0]
        assert hit.after["3"].heading - hit.before["cue"].heading == pytest.approx(cut, abs=0.01)
    assert position.aim_for_cut("3", 0, speed=1).aim == pytest.approx(position.bearing("3"), abs=1e-3)


def test_the_cue_rises_over_a_ball_behind():
    position = cl.Position({"cue": (0, 0), "1": (-0.1, 0)})
    assert position.least_elevation(aim=0, speed=1) > 15 > position.least_elevation(aim=180, speed=1)


def test_noise_has_the_levels_spread_and_repeats(position):
    stroke = cl.Stroke(aim=10, speed=1.0)
    many = position.noisy_many(stroke, level=5, seed=1, count=4000)
    assert np.std(many["aim"]) == pytest.approx(0.125, rel=0.05)
    assert np.mean(many["aim"]) == pytest.approx(10, abs=0.01)
    assert position.noisy(stroke, 5, 1).aim == many["aim"][0] != position.noisy(stroke, 5, 2).aim
    pot = position.aim_for_pocket("3", "foot-left", speed=2)
    chances = [position.play_many(**position.noisy_many(pot, level, 0, 500)).potted(3).mean() for level in (1, 3, 5)]
    assert chances[0] + 0.1 < chances[1] < chances[2] - 0.1


def test_a_position_says_whether_a_ball_is_in_it():
    position = cl.Position({"cue": (0, 0), "3": (0.3, 0.2)})
    assert [ball in position for ball in ("cue", 3, "9")] == [True, True, False]
