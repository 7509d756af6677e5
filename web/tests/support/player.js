// A player who reads the game's status and points at what it names. A subclass has the eyes and hands.

import { setTimeout as sleep } from "node:timers/promises";

/** Only a hung game waits this long, in milliseconds. */
const PATIENCE = 1000 * Number(process.env.CHALKLIGHT_PATIENCE ?? 240);

export class Player {
  /** Waits for a status of which `holds` is true, and gives it. */
  async until(holds) {
    for (const end = Date.now() + PATIENCE; ; await sleep(30)) {
      const status = await this.status();
      if (status && holds(status)) return status;
      if (Date.now() > end) {
        throw new Error(`${holds} never came to hold: ${JSON.stringify({ ...status, balls: undefined })}`);
      }
    }
  }

  async tap(at) {
    await this.drag(at, at);
  }

  /** Presses each control in turn, by its id. */
  async press(...ids) {
    for (const id of ids) await this.tap((await this.until((it) => it.control_ids[id])).control_ids[id]);
  }

  /** Waits until something is asked of this player, and hurries the shots meanwhile. */
  async turn() {
    for (;;) {
      const status = await this.until((it) => it.activity !== "thinking");
      if (status.activity === "waiting") return this.until((it) => it.settled !== false);
      await this.tap(status.size.map((side) => Math.round(side / 2)));
      await sleep(100);
    }
  }

  /** Aims at a ball that is on, and pulls the gauge by so many pixels. */
  async stroke(pull = 130) {
    let status = await this.until((it) => it.activity === "waiting" && it.settled !== false);
    if (status.placing) await this.press("offer.place");
    status = await this.until((it) => it.control_ids["stroke.power"] && it.settled !== false);
    const target = status.balls[status.targets[0]].pixel;
    if (status.view === "plan") await this.tap(target);
    const [x, y] = status.control_ids["stroke.power"];
    await this.drag([x, y - 50], [x, y - 50 + pull]);
    await this.until((it) => it.shots > status.shots || it.activity !== "waiting");
  }

  /** Takes the first of the choices that are due. Their buttons may come a frame after them. */
  async choose() {
    const first = (it) => Object.keys(it.control_ids).find((id) => id.startsWith("offer.choice."));
    const status = await this.until(first);
    await this.press(first(status));
    await this.until((it) => it.phase !== "choose" || it.turn !== status.turn || first(it) !== first(status));
  }

  /** Plays the match on the table until `isDone`, and takes the first of any choice. */
  async play(isDone) {
    for (;;) {
      const status = await this.turn();
      if (isDone(status)) return status;
      await (status.phase === "choose" ? this.choose() : this.stroke());
    }
  }
}

export const isOver = (status) => status.phase === "match-over" || status.phase === "rack-over";

export function positions({ balls }) {
  return Object.entries(balls).map(([id, { position }]) => [id, position]);
}
