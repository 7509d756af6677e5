import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from pettingzoo.test import api_test, seed_test

import chalklight as cl
from chalklight.envs import GAMES, duel

NAMES = [name for name in gymnasium.registry if name.startswith("chalklight/")]


def episode(name, seed, **arguments):
    env = gymnasium.make(name, **arguments)
    env.action_space.seed(seed)
    seen = [env.reset(seed=seed)[0]]
    for _ in range(4):
        observation, reward, is_over, *_ = env.step(env.action_space.sample())
        assert observation in env.observation_space
        seen += [observation, [reward]]
        if is_over:
            break
    return np.concatenate(seen).tolist()


def test_there_is_one_for_each_game():
    assert len(NAMES) == 10 and "chalklight/NineBall-v0" in NAMES


@pytest.mark.parametrize("name", NAMES)
def test_gymnasiums_checker_passes_and_a_seed_repeats(name):
    check_env(gymnasium.make(name, noise=3).unwrapped)
    assert episode(name, 1, noise=3) == episode(name, 1, noise=3) != episode(name, 2, noise=3)


def as_action(stroke):
    speed = 2 * np.sqrt((stroke.speed - 0.1) / 8.4) - 1
    return [((stroke.aim + 180) % 360 - 180) / 180, speed, stroke.side / 0.45, stroke.top / 0.45]


def test_the_coach_clears_the_table_through_the_action_space():
    env = gymnasium.make("chalklight/Clear-v0", balls=2)
    env.reset(seed=3)
    rewards, is_over = [], False
    while not is_over:
        stroke = cl.run_out(env.unwrapped.match, level=5).strokes[0]
        _, reward, is_over, *_ = env.step(np.array(as_action(stroke)))
        rewards.append(reward)
    assert rewards == [1, 1]


def test_random_play_loses_to_the_computer_and_can_be_replayed():
    env = gymnasium.make("chalklight/NineBall-v0", level=3, race=2)
    env.reset(seed=1)
    env.action_space.seed(1)
    rewards, is_over = [], False
    while not is_over:
        _, reward, is_over, *_ = env.step(env.action_space.sample())
        rewards.append(reward)
    assert rewards[-1] == -1 and not any(rewards[:-1])
    assert env.unwrapped.match.racks[1] == 2
    assert env.unwrapped.match.recording.verify() > len(rewards)


def test_a_ball_in_hand_is_placed_if_the_place_is_legal():
    for x, placings in ((-0.8, 1), (0.0, 0)):
        env = duel.env("nine-ball")
        env.reset(seed=1)
        env.step(np.array([0, 0, 0, 0, x, 0.5, 0]))
        assert sum("place" in step.command for step in env.unwrapped.match.recording.steps) == placings


@pytest.mark.parametrize("name", ["chalklight/Pot-v0", "chalklight/Clear-v0", "chalklight/NineBall-v0"])
@pytest.mark.parametrize("mode", [None, "async"])
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
def test_vectorised_environments_repeat(name, mode):
    runs = []
    for _ in range(2):
        envs = gymnasium.make_vec(name, num_envs=3, vectorization_mode=mode)
        envs.action_space.seed(1)
        runs.append([envs.reset(seed=1)[0], *(envs.step(envs.action_space.sample())[0] for _ in range(3))])
        assert all(seen in envs.observation_space for seen in runs[-1])
        envs.close()
    assert np.array_equal(*runs)


def test_a_bad_action_is_refused():
    env = gymnasium.make("chalklight/Pot-v0").unwrapped
    env.reset(seed=1)
    for action in ([0, 0], [np.nan, 0, 0, 0]):
        with pytest.raises(ValueError, match="an action must be"):
            env.step(action)


@pytest.mark.parametrize("game", GAMES)
def test_pettingzoos_checkers_pass(game):
    api_test(duel.env(game, most_moves=60), num_cycles=40)
    seed_test(lambda: duel.env(game, noise=2, lag=True), num_cycles=10)


def test_the_winner_of_a_duel_gets_one_and_the_loser_minus_one():
    env = duel.env("nine-ball")
    env.reset(seed=2)
    random = np.random.default_rng(2)
    totals = {}
    for agent in env.agent_iter():
        _, totals[agent], is_over, is_cut, _ = env.last()
        env.step(None if is_over or is_cut else random.uniform(-1, 1, 7))
    winner = env.unwrapped.match.winner
    assert totals == {f"player_{winner}": 1, f"player_{1 - winner}": -1}
