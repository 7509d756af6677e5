// The desktop game on a virtual display, played with xdotool.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import jsQR from "jsqr";

import { PAGE, PROGRAM, environment, folder, start } from "./game.js";
import { Player } from "./player.js";

const [WIDTH, HEIGHT] = [1024, 768];

export class Window extends Player {
  static async open(t, args) {
    const home = folder();
    mkdirSync(join(home, "chalklight"));
    writeFileSync(join(home, "chalklight/settings.toml"), "[display]\nplan_view = true\n");
    const server = start(t, "Xvfb", ["-displayfd", "1", "-screen", "0", `${WIDTH}x${HEIGHT}x24`, "-fbdir", home]);
    const env = { ...environment(home), DISPLAY: `:${(await once(server, "line"))[0]}`, CHALKLIGHT_WEB: PAGE };
    delete env.WAYLAND_DISPLAY;
    const window = Object.assign(new Window(), { home, env });
    const lines = start(t, PROGRAM, ["play", "--status", "--mute", "--size", `${WIDTH}x${HEIGHT}`, ...args], env);
    lines.on("line", (line) => (window.last = JSON.parse(line)));
    return window;
  }

  status() {
    return this.last;
  }

  drag(from, to) {
    const middle = from.map((start, axis) => Math.round((start + to[axis]) / 2));
    const moves = [middle, to].flatMap((point) => ["sleep", 0.1, "mousemove", ...point]);
    execFileSync("xdotool", ["mousemove", ...from, "mousedown", 1, ...moves, "sleep", 0.1, "mouseup", 1].map(String), {
      env: this.env,
    });
  }

  /** What a camera would read from the screen. The pixels are at the end of Xvfb's file. */
  qrCode() {
    const pixels = readFileSync(join(this.home, "Xvfb_screen0")).subarray(-4 * WIDTH * HEIGHT);
    return jsQR(new Uint8ClampedArray(pixels), WIDTH, HEIGHT)?.data;
  }
}
