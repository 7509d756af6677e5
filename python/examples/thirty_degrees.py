"""The 30° rule: a rolling cue ball turns by about 30°, for any hit from a quarter ball to three quarters."""

import math

import chalklight as cl

position = cl.Position({"cue": (-0.9, 0.0), "1": (-0.3, 0.0)}, table="carom")

for fullness in (0.25, 0.375, 0.5, 0.625, 0.75):
    cut = math.degrees(math.asin(1 - fullness))
    result = position.play(position.aim_for_cut("1", cut, speed=1.0, top=0.4))
    hit = result.events.where("ball")[0]
    rolls = result.events.where("rolls", "cue", after=hit.time)[0]
    turn = hit.before["cue"].heading - rolls.after["cue"].heading
    print(f"{fullness:.3f} of a ball turns the cue ball by {turn:.1f} degrees")
