"""Teaches Stable-Baselines3's PPO to pot, in about six minutes on two cores.

    pip install ".[gymnasium]" stable-baselines3
    python python/examples/stable_baselines.py

The agent aims across the ball, and sees the table as a player does from behind the cue ball. How full to hit the
ball, how hard and with what spin is for it to learn, from no reward but the pot.
"""

import gymnasium
import numpy as np
import torch
from numpy.typing import NDArray
from stable_baselines3 import PPO
from stable_baselines3.common.env_util import make_vec_env

import chalklight as cl

ROUNDS: int = 10
STEPS_IN_A_ROUND: int = 65_536
TRIALS: int = 2000
TABLE: cl.Table = cl.Position({}).table
POCKETS: NDArray[np.complex128] = np.array([complex(*mouth) for mouth in TABLE.pockets.values()]) / (TABLE.length / 2)

Vector = NDArray[np.float32]


def from_behind_the_cue(observation: Vector) -> Vector:
    """The ball's distance, and for each pocket from the straightest: its direction, its distance and its kind."""
    cue, ball = complex(*observation[:2]), complex(*observation[2:])
    ways = (POCKETS - ball) / (ball - cue) * abs(ball - cue)
    directions = ways / abs(ways)
    rows = np.column_stack([directions.imag, directions.real, abs(ways) / 2.3, POCKETS.real == 0])
    return np.append(rows[np.argsort(-directions.real)], abs(ball - cue) / 2.3).astype(np.float32)


def make() -> gymnasium.Env[Vector, Vector]:
    space = gymnasium.spaces.Box(-1.0, 1.0, (4 * len(POCKETS) + 1,), np.float32)
    env = gymnasium.make("chalklight/Pot-v0", aim="relative", disable_env_checker=True)
    return gymnasium.wrappers.TransformObservation(env, from_behind_the_cue, space)


def share_potted(model: PPO) -> float:
    """On tables that it has not been trained on."""
    env = make()
    observations = np.array([env.reset(seed=10**6 + trial)[0] for trial in range(TRIALS)])
    rewards = []
    for trial, action in enumerate(model.predict(observations, deterministic=True)[0]):
        env.reset(seed=10**6 + trial)
        rewards.append(float(env.step(action)[1]))
    return sum(rewards) / TRIALS


def main() -> None:
    torch.set_num_threads(1)
    model = PPO(
        "MlpPolicy",
        make_vec_env(make, n_envs=64, seed=1),
        n_steps=64,
        batch_size=256,
        learning_rate=1e-3,
        policy_kwargs={"log_std_init": -1.0},
        seed=1,
        device="cpu",
    )
    for _ in range(ROUNDS):
        model.learn(STEPS_IN_A_ROUND, reset_num_timesteps=False)
        print(f"after {model.num_timesteps} strokes, {share_potted(model):.0%} potted", flush=True)


if __name__ == "__main__":
    main()
