// Playing alone: the computer, storage, files, and no network.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";

import { chalklight, folder, staticSite } from "./support/game.js";
import { isOver, positions } from "./support/player.js";
import { DEVICES, LAPTOP, PHONE, Tab } from "./support/tab.js";

/** Waits until the browser has finished storing what it was given. */
function stored(tab) {
  return tab.page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    await done((await done(indexedDB.open("chalklight"))).transaction("files").objectStore("files").count());
  });
}

for (const [name, device] of DEVICES) {
  test(`${name} plays a rack against the computer through a reload, and its recording goes out and in`, async (t) => {
    const tab = await Tab.open(t, device, (await staticSite(t)).address);
    await tab.beginRack();
    await tab.stroke(60);
    const before = await tab.turn();
    await stored(tab);
    await tab.page.reload();
    if (!isOver(before)) {
      const after = await tab.turn();
      assert.deepEqual([after.screen, after.shots, positions(after)], [null, before.shots, positions(before)]);
    } else {
      await tab.beginRack();
    }
    const { shots } = await tab.play(isOver);

    await tab.press("offer.watch");
    const download = tab.page.waitForEvent("download");
    await tab.press("offer.export");
    const file = join(folder(), "match.json");
    await (await download).saveAs(file);
    assert.match(chalklight(["replay", file, "--verify"]), new RegExp(`\\b${shots}\\b`));

    await stored(tab);
    await tab.page.reload();
    await tab.press("home.replays");
    await tab.until((it) => it.control_ids["replays.match.0.review"]);
    const chooser = tab.page.waitForEvent("filechooser");
    await tab.press("replays.browse");
    await (await chooser).setFiles(file);
    await tab.until((it) => it.activity === "replaying");
  });

  test(`${name} starts and plays with the network off, after one visit`, async (t) => {
    const site = await staticSite(t);
    const tab = await Tab.open(t, device, site.address);
    await tab.page.evaluate(() => navigator.serviceWorker.ready);
    site.stop();
    await tab.page.context().setOffline(true);
    const again = await Tab.within(tab.page.context(), device, site.address);
    await tab.page.close();
    await again.beginRack();
    await again.stroke(20);
    await again.until((it) => it.shots >= 2 || it.phase === "choose");
  });
}

test("the first shot needs under 3 MB, and all the rest under 8 MB", async (t) => {
  const site = await staticSite(t);
  const tab = await Tab.open(t, PHONE, site.address, (page) => page.route(/(extras|room)-\w+\.bin/, () => {}));
  await tab.beginRack();
  await tab.stroke();
  await tab.until((it) => it.shots >= 1);
  const total = (sizes) => sizes.reduce((sum, size) => sum + size);
  const first = total([...site.sent.values()]);
  const rest = total(site.sizes()) - first;
  t.diagnostic(`${first} bytes, and ${rest} more`);
  assert.ok(first < 3e6 && rest < 8e6);
});

test("with storage refused or full, the page says so and plays on", async (t) => {
  const { address } = await staticSite(t);
  const refuse = (page) =>
    page.addInitScript(() => {
      for (const name of ["indexedDB", "sessionStorage"]) {
        Object.defineProperty(window, name, {
          get: () =>
            (() => {
              throw new DOMException("", "SecurityError");
            })(),
        });
      }
    });
  const fill = (_, devtools) =>
    devtools.send("Storage.overrideQuotaForOrigin", { origin: new URL(address).origin, quotaSize: 1 });
  for (const [prepare, cause] of [
    [refuse, "refuses"],
    [fill, "is full"],
  ]) {
    const tab = await Tab.open(t, { ...PHONE, serviceWorkers: "block" }, address, async (page, devtools) => {
      await page.addInitScript(() => delete Navigator.prototype.serviceWorker);
      await prepare(page, devtools);
    });
    await tab.until((it) => it.messages.join().includes(cause));
    await tab.beginRack();
    await tab.stroke();
    await tab.until((it) => it.shots >= 1);
    await tab.page.close();
  }
});

test("a match that a second tab takes up leaves the first", async (t) => {
  const { address } = await staticSite(t);
  const first = await Tab.open(t, LAPTOP, address);
  await first.press("home.quick-match");
  await first.stroke();
  const { shots } = await first.turn();
  await stored(first);
  const second = await Tab.within(first.page.context(), LAPTOP, address);
  await second.press("home.continue");
  assert.equal((await second.until((it) => it.screen === null)).shots, shots);
  await first.until((it) => it.screen === "home" && it.messages.join().includes("another tab"));
});

test("a phone types its name, pinches, and has sound", async (t) => {
  const listen = (page) =>
    page.addInitScript(() => {
      const { start } = AudioBufferSourceNode.prototype;
      window.loudest = 0;
      AudioBufferSourceNode.prototype.start = function (...times) {
        window.loudest = Math.max(window.loudest, ...this.buffer.getChannelData(0));
        start.apply(this, times);
      };
    });
  const tab = await Tab.open(t, PHONE, (await staticSite(t)).address, listen);
  await tab.press("home.player", "profiles.name");
  // A keyboard that predicts sends no keys, and replaces the word that it is composing.
  await tab.devtools.send("Input.imeSetComposition", { text: "Zoey", selectionStart: 4, selectionEnd: 4 });
  await tab.devtools.send("Input.insertText", { text: "Zoë" });
  await tab.page.keyboard.press("Enter");
  await tab.until((it) => it.controls["Zoë"]);
  await tab.page.reload();
  await tab.until((it) => it.controls["Zoë"]);

  await tab.beginRack();
  const gap = ({ balls }) => balls.cue.pixel[1] - balls["1"].pixel[1];
  const before = gap(await tab.turn());
  await tab.touch("touchStart", [150, 400], [190, 400]);
  await tab.touch("touchMove", [130, 400], [210, 400]);
  await tab.touch("touchEnd");
  await tab.until((it) => Math.abs(gap(it) / before - 2) < 0.05);

  await tab.page.evaluate(() => navigator.serviceWorker.ready);
  const [x, y] = (await tab.status()).control_ids["stroke.power"];
  await tab.tap([x, y]);
  await tab.drag([x, y - 100], [x, y + 200]);
  await tab.page.waitForFunction(() => window.loudest > 0.1);
});
