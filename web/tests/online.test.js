// Matches with a window and with other pages.

import assert from "node:assert/strict";
import { test } from "node:test";

import { serve } from "./support/game.js";
import { isOver, positions } from "./support/player.js";
import { LAPTOP, PHONE, Tab } from "./support/tab.js";
import { Window } from "./support/window.js";

/** Plays until each has had a stroke, and checks that both see the same table. */
async function exchangeStrokes(players) {
  const waiting = new Set(players);
  for (let shots = (await players[0].until((it) => it.network?.players?.begun)).shots; waiting.size > 0;) {
    const isAtRest = (it) =>
      it.shots === shots && it.settled !== false && ["waiting", "awaiting"].includes(it.activity);
    const seen = [await players[0].until(isAtRest), await players[1].until(isAtRest)];
    assert.deepEqual(positions(seen[0]), positions(seen[1]));
    const up = seen.findIndex((it) => it.network.seat === it.turn);
    const status = await players[up].until((it) => it.activity === "waiting");
    if (status.phase === "choose") {
      await players[up].choose();
      for (const player of players) await player.until((it) => it.phase === "shoot");
    } else {
      await players[up].stroke(55);
      waiting.delete(players[up]);
      await players[0].until((it) => it.shots === shots + 1);
      shots += 1;
    }
  }
}

async function playToAConcession(tab, window) {
  await exchangeStrokes([tab, window]);
  const { network } = await tab.status();
  await tab.page.reload();
  assert.equal((await tab.until((it) => it.network?.line === "up")).network.seat, network.seat);
  await exchangeStrokes([tab, window]);

  await tab.until((it) => it.settled);
  await tab.press("toolbar.chat");
  await tab.page.keyboard.type("<b>Good</b> game");
  await tab.page.keyboard.press("Enter");
  await window.until((it) => it.network.chat.at(-1)?.text === "<b>Good</b> game");
  await tab.press("toolbar.menu", "pause.concede", "question.yes");
  await window.until(isOver);
  await tab.until(isOver);
  await tab.press("offer.home", "home.replays");
  await tab.until((it) => it.control_ids["replays.match.0.review"]);
}

test("a phone reads a window's QR code and plays it, but only once the host has asked", async (t) => {
  const window = await Window.open(t, ["--host", "--listen", "127.0.0.1:0", "--game", "eight-ball"]);
  const { network } = await window.until((it) => it.network?.invitation);
  const site = `http://${new URL(network.invitation).host}/`;
  assert.equal((await fetch(site)).status, 426);
  await window.press("offer.phones");
  await window.until((it) => it.screen === "phones" && window.qrCode());
  assert.ok(window.qrCode().startsWith(`${site}#`));
  await playToAConcession(await Tab.open(t, PHONE, window.qrCode()), window);
});

test("a laptop hosts on the page's server, and a window joins by the link", async (t) => {
  const address = await serve(t);
  const tab = await Tab.open(t, LAPTOP, address);
  await tab.press("home.online", "host.start", "offer.copy-invitation");
  await tab.until((it) => it.messages.join().includes("copied"));
  const link = await tab.clipboard();
  assert.match(link, new RegExp(`^${address}#\\w{16}$`));
  await playToAConcession(tab, await Window.open(t, ["--join", link]));
});

test("two strangers meet at the open table, and one plays while the other is away", async (t) => {
  const address = await serve(t);
  const tabs = [await Tab.open(t, LAPTOP, address), await Tab.open(t, LAPTOP, address)];
  for (const tab of tabs) await tab.press("home.online", "host.open.true", "host.start");
  const { network, turn } = await tabs[0].until((it) => it.network?.players?.begun);
  const [breaker, away] = network.seat === turn ? tabs : tabs.toReversed();
  await away.until((it) => it.network?.players?.begun);
  await away.page.close();
  await breaker.stroke();
  const played = await breaker.until((it) => it.shots === 1 && it.settled);

  const back = await Tab.within(away.page.context(), LAPTOP, address);
  await back.press("home.continue");
  assert.deepEqual(positions(await back.until((it) => it.network && it.shots === 1 && it.settled)), positions(played));

  // A phone that was locked, or changed its network, connects again.
  const socket = back.page.waitForEvent("websocket");
  await back.page.evaluate(() => dispatchEvent(new Event("online")));
  await (await socket).waitForEvent("framereceived");
  await exchangeStrokes([breaker, back]);
});
