import multiprocessing
import os
import pickle
import signal
import threading
import tracemalloc

import numpy as np
import pytest

import chalklight as cl


def test_each_try_is_the_shot_that_play_gives(position):
    aims, speeds = np.linspace(31, 36, 40)[:, None], np.linspace(0.5, 4, 7)
    tries = position.play_many(aim=aims, speed=speeds, top=0.2, stops=["3", "cue"], hashes=True)
    assert tries.shape == tries.potted("3").shape == (40, 7)
    assert tries.potted("3").dtype == bool and tries.potted("3").any()
    for row, column in np.ndindex(tries.shape):
        result = position.play(aim=aims[row, 0], speed=speeds[column], top=0.2)
        assert f"{tries.hashes[row, column]:016x}" == result.hash
        assert tries.potted("3")[row, column] == result.potted("3")
        assert tries.hit_first("3")[row, column] == bool(result.events.where("ball"))
        assert tries.stop("cue")[row, column].tolist() == result.to_dict()["balls"][0]["position"]
    assert (pickle.loads(pickle.dumps(tries)).hashes == tries.hashes).all()


def test_each_pocket_has_its_own_name():
    position = cl.Position({"cue": (0, 0)})
    x, y = np.transpose(list(position.table.pockets.values()))
    tries = position.play_many(np.degrees(np.arctan2(y, x)), 1.5)
    assert (np.array([tries.potted("cue", pocket) for pocket in position.table.pockets]) == np.eye(6)).all()
    assert position.play_many(0, 9, elevation=45, jump=True).off_table("cue")


def test_batches_and_threads_change_nothing(position):
    aims = np.linspace(0, 360, 20_000)
    one, three = (position.play_many(aims, 0.3, hashes=True, threads=count).hashes for count in (1, 3))
    assert (one == three).all()
    assert f"{one[-2]:016x}" == position.play(aim=aims[-2], speed=0.3).hash


def test_balls_can_move_from_try_to_try(position):
    tries = position.play_many(0, 2, places={"cue": ([0.0, 0.35, 9.0], 0.28)}, stops="cue", hashes=True, raised=True)
    assert tries.played.tolist() == [True, False, False]
    assert np.isnan(tries.stop("cue")[1:]).all()
    moved = position.moved({"cue": (0.0, 0.28)})
    assert f"{tries.hashes[0]:016x}" == moved.play(aim=0, speed=2, elevation=moved.least_elevation(aim=0, speed=2)).hash


def test_what_is_wrong_or_was_not_kept_is_named(position):
    assert position.play_many([], 1).potted("3").shape == (0,)
    with pytest.raises(ValueError, match=r"strike\.speed: is 31"):
        position.play_many(0, np.arange(100))
    with pytest.raises(ValueError, match="broadcast"):
        position.play_many([1, 2], [1, 2, 3])
    with pytest.raises(ValueError, match=r"stops=\['3'\]"):
        position.play_many(0, 1).stop("3")
    with pytest.raises(KeyError, match="no ball '8'"):
        position.play_many(0, 1).potted(8)


def test_arrays_that_broadcast_are_never_spelt_out(position):
    tracemalloc.start()
    tries = position.play_many(np.linspace(0, 360, 1000)[:, None], np.linspace(0.01, 0.02, 1000))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    one_argument_in_full = 8 * np.prod(tries.shape)
    assert peak < one_argument_in_full


@pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")
@pytest.mark.parametrize("job", ["tries", "review", "fit", "computer"])
def test_ctrl_c_stops_long_work_while_other_threads_run(job, finished, root):
    jobs = {
        "tries": lambda: cl.Position.racked("snooker").play_many(np.zeros((10_000, 1)), np.full(100, 8.0)),
        "review": lambda: cl.review(finished),
        "fit": lambda: cl.fit(root / "examples/tracks.csv"),
        "computer": lambda: cl.Computer(5).commands(cl.Match("snooker")),
    }
    # A job in the background starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        for _ in range(1000):
            jobs[job]()
    assert cl.Position({"cue": (0, 0)}).play_many(90, 1).potted("cue")


def count_pots(position):
    return position.play_many(np.linspace(31, 36, 200), 2).potted("3").sum()


@pytest.mark.skipif(os.name != "posix", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
def test_a_forked_process_has_threads_of_its_own(position):
    ours = count_pots(position)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(count_pots, (position,)).get(timeout=120) == ours > 0
