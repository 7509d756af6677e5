"""Which aims and speeds pot a ball, and which of those lose the cue ball."""

import numpy as np

import chalklight as cl

position = cl.Position({"cue": (-0.45, -0.25), "3": (0.35, 0.28)})
best = position.aim_for_pocket("3", "foot-left", speed=2.0)
aims = best.aim + np.linspace(-0.6, 0.6, 73)
speeds = np.linspace(5.0, 0.5, 19)

tries = position.play_many(aim=aims, speed=speeds[:, None])
potted = tries.potted("3", "foot-left")
marks = np.where(potted, np.where(tries.potted("cue"), "x", "#"), ".")

for speed, row in zip(speeds, marks):
    print(f"{speed:.2f} m/s {''.join(row)}")
print(f"From {aims[0]:.2f} to {aims[-1]:.2f} degrees. # is a pot, and x a pot with a scratch.")
