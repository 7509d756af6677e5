// How soon the table can be played on a slow phone: 10 Mbit/s, 40 ms each way, and a processor that is
// four times slower. The baseline is the same start with nothing slowed.
//
// usage: node web/bench/start.js, after `scripts/web --build`

import { staticSite } from "../tests/support/game.js";
import { PHONE, Tab } from "../tests/support/tab.js";

const RUNS = 5;
const BYTES_A_SECOND = 10e6 / 8;

/**
 * The seconds from asking for the page until a quick match waits for the break.
 * @param {boolean} isSlowed
 * @returns {Promise<number>}
 */
async function secondsToPlay(isSlowed) {
  /** @type {(() => unknown)[]} */
  const endings = [];
  const run = { after: endings.push.bind(endings) };
  const tab = await Tab.open(run, PHONE, (await staticSite(run)).address, async (_, devtools) => {
    if (!isSlowed) return;
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", {
      offline: false,
      latency: 80,
      downloadThroughput: BYTES_A_SECOND,
      uploadThroughput: BYTES_A_SECOND,
    });
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  });
  await tab.press("home.quick-match");
  await tab.until((it) => it.control_ids["stroke.power"]);
  const seconds = await tab.page.evaluate(() => performance.now() / 1000);
  for (const end of endings) await end();
  return seconds;
}

/** @type {number[][]} */
const [slowed, baseline] = [[], []];
for (let run = 0; run < RUNS; run += 1) {
  slowed.push(await secondsToPlay(true));
  baseline.push(await secondsToPlay(false));
}
const [seconds, usual] = [slowed, baseline].map((times) => times.sort((one, other) => one - other)[RUNS >> 1]);
console.log(JSON.stringify({ seconds, slowest: slowed.at(-1), baseline: usual, ratio: seconds / usual }));
