// The page in Chromium, played by real touch or mouse events.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

import { Player } from "./player.js";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const LAPTOP = { viewport: { width: 1280, height: 720 } };
export const DEVICES = Object.entries({ "a phone": PHONE, "a laptop": LAPTOP });

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "Install chromium, or name the program in CHROMIUM.");
  return chromium.launch({
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
  });
}

export class Tab extends Player {
  /** The console's errors and warnings, which include WebGL's, and each request to another site. */
  faults = [];

  /** Opens `address` in a browser of its own, which closes with the test. `prepare` gets the page first. */
  static async open(t, device, address, prepare = () => {}) {
    const browser = await launch();
    t.after(() => browser.close());
    return Tab.within(
      await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] }),
      device,
      address,
      prepare,
    );
  }

  static async within(context, device, address, prepare = () => {}) {
    const page = await context.newPage();
    const tab = Object.assign(new Tab(), { page, device, devtools: await context.newCDPSession(page) });
    page.on("pageerror", (error) => tab.faults.push(error.stack));
    page.on("console", (message) => {
      const isAdvice = message.text().includes("Performance");
      if (["error", "warning"].includes(message.type()) && !isAdvice) tab.faults.push(message.text());
    });
    page.on(
      "request",
      (request) => new URL(request.url()).origin === new URL(address).origin || tab.faults.push(request.url()),
    );
    await prepare(page, tab.devtools);
    await page.goto(address);
    await tab.until(() => true);
    return tab;
  }

  async status() {
    const status = this.page.evaluate(() => window.chalklight?.status());
    return status.finally(() => assert.deepEqual(this.faults, []));
  }

  async drag(from, to) {
    const steps = from === to ? [] : [0.25, 0.5, 0.75, 1];
    const path = steps.map((share) => from.map((start, axis) => start + share * (to[axis] - start)));
    if (this.device.hasTouch) {
      await this.touch("touchStart", from);
      for (const point of path) await this.touch("touchMove", point);
      return this.touch("touchEnd");
    }
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down();
    for (const point of path) await mouse.move(...point);
    return mouse.up();
  }

  touch(type, ...points) {
    return this.devtools.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  }

  /** Turns the wheel over the open page until the control is in sight. */
  async scrollTo(id) {
    for (let status = await this.status(); !status.control_ids[id]; status = await this.status()) {
      const [, at] = Object.entries(status.control_ids).find(([other]) => other.startsWith(`${status.screen}.`));
      await this.page.mouse.move(at[0], status.size[1] / 2);
      await this.page.mouse.wheel(0, 200);
      await this.page.waitForTimeout(500);
    }
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Begins nine-ball against the computer's top level, which soon ends a rack. */
  async beginRack() {
    await this.press("home.new-match", "match.game.nine-ball", "match.level.5", "match.start");
  }
}
