"""The 30° rule: a rolling cue ball turns by about 30°, for any hit from a quarter ball to three quarters."""

import math

import chalklight as cl

DISTANCE = 0.6
position = cl.Position({"cue": (-0.9, 0.0), "1": (-0.9 + DISTANCE, 0.0)})

for fullness in (0.25, 0.375, 0.5, 0.625, 0.75):
    aside = 2 * position.table.ball_radius * (1 - fullness)
    result = position.play(aim=math.degrees(math.asin(aside / DISTANCE)), speed=1.0, top=0.4)
    hit = result.events.where("ball")[0]
    rolls = result.events.where("rolls", "cue", after=hit.time)[0]
    turn = rolls.after["cue"].heading - hit.before["cue"].heading
    print(f"{fullness:.3f} of a ball turns the cue ball by {turn:.1f} degrees")
