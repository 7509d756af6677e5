"""Teaches Stable-Baselines3's PPO to pot, in a few minutes on two cores.

    pip install ".[gymnasium]" stable-baselines3
    python python/examples/stable_baselines.py

The agent aims across the ball, and sees the table as a player does from behind the cue ball. How full to hit the
ball, how hard and with what spin is for it to learn, from no reward but the pot.
"""

from typing import Any

import gymnasium
import numpy as np
import torch
from numpy.typing import NDArray
from stable_baselines3 import PPO
from stable_baselines3.common.vec_env import DummyVecEnv

import chalklight as cl

TABLES: int = 1024
STROKES: int = 3_000_000
TRIALS: int = 5000
TABLE: cl.Table = cl.Position({}).table
POCKETS: NDArray[np.complex128] = np.array([complex(*mouth) for mouth in TABLE.pockets.values()]) / (TABLE.length / 2)
OUTWARD: NDArray[np.complex128] = np.exp(1j * np.angle(np.sign(POCKETS.real) + 1j * np.sign(POCKETS.imag)))
SEEN: int = 2
"""The pockets that the agent sees."""

Array = NDArray[Any]


def from_behind_the_cue(observations: Array) -> Array:
    """How near the ball is, and for each pocket that looks easiest: the cut, its distance and how it faces the ball."""
    cue, ball = (observations[:, [x]] + 1j * observations[:, [x + 1]] for x in (0, 2))
    ways = POCKETS - ball
    cuts, facings = (np.exp(1j * np.angle(ways / line)) for line in (ball - cue, OUTWARD))
    facts = np.stack([cuts.imag, cuts.real, facings.imag, abs(ways)], axis=-1)
    ease = cuts.real * facings.real**2 / np.sqrt(abs(ways))
    easiest = np.take_along_axis(facts, np.argsort(-ease)[:, :SEEN, None], axis=1)
    nearness = np.minimum(0.3 / abs(ball - cue), 3.0)
    return np.hstack([easiest.reshape(len(ball), -1), nearness], dtype=np.float32)


class Tables(DummyVecEnv):  # type: ignore[misc]
    """Gives Stable-Baselines3 the vectorised `Pot`, which is many times as fast as a list of environments."""

    def __init__(self, count: int, seed: int) -> None:
        super().__init__([lambda: gymnasium.make("chalklight/Pot-v0", aim="relative")])
        self.num_envs = count
        self.observation_space = gymnasium.spaces.Box(-3.0, 3.0, (4 * SEEN + 1,), np.float32)
        self._pots = gymnasium.make_vec("chalklight/Pot-v0", count, aim="relative", autoreset_mode="SameStep")
        self._first_seed = seed

    def reset(self) -> Array:
        return from_behind_the_cue(self._pots.reset(seed=self._first_seed)[0])

    def step_wait(self) -> tuple[Array, Array, Array, list[dict[str, Any]]]:
        observations, rewards, ended, _, _ = self._pots.step(self.actions)
        return from_behind_the_cue(observations), rewards, ended, [{} for _ in ended]


def share_potted(model: PPO) -> float:
    """On tables that it has not been trained on."""
    tables = Tables(TRIALS, seed=2)
    actions, _ = model.predict(tables.reset(), deterministic=True)
    return float(tables.step(actions)[1].mean())


def main() -> None:
    torch.set_num_threads(1)
    model = PPO(
        "MlpPolicy",
        Tables(TABLES, seed=1),
        n_steps=8,
        batch_size=512,
        learning_rate=lambda left: 2e-3 * left,
        policy_kwargs={"log_std_init": -1.0},
        seed=1,
        device="cpu",
    )
    print(f"untrained, {share_potted(model):.0%} potted", flush=True)
    model.learn(STROKES)
    print(f"after {model.num_timesteps} strokes, {share_potted(model):.0%} potted")


if __name__ == "__main__":
    main()
