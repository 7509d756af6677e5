// Loads the game, and joins it to the page.

import { Browser } from "./browser.js";
import { download, downloadBytes } from "./download.js";
import init, { Game, restoreFile, simulate } from "./game.js";
import { listen } from "./input.js";
import { Loop } from "./loop.js";
import { playSound } from "./sound.js";
import { FileStore, swapPlace } from "./storage.js";
import { Typing } from "./typing.js";
import { Workers } from "./workers.js";

/** The most pixels of the canvas to a CSS pixel. More would cost a phone much, and show little. */
const GREATEST_DENSITY = 2;

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const cover = /** @type {HTMLElement} */ (document.querySelector("main"));
const progress = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
const address = location.origin + location.pathname;

const loop = new Loop(grant, (error) =>
  stop("The game has stopped. Reload the page to go on from the last stroke.", error),
);
/** @type {import("./input.js").Send} */
const send = (event) => loop.call((game) => game.input(JSON.stringify(event)));
const typing = new Typing(/** @type {HTMLInputElement} */ (document.querySelector("#typing")), send);
/** @type {Partial<import("./loop.js").Wishes>} */
let granted = { isFullScreen: false, isPointerLocked: false };

/**
 * @param {string} message
 * @param {unknown} error
 */
function stop(message, error) {
  console.error(error);
  say(message);
}

/** @param {string} message Is shown in place of the game. */
function say(message) {
  cover.hidden = false;
  progress.hidden = true;
  /** @type {HTMLElement} */ (cover.querySelector("p")).textContent = message;
}

function followBrowser() {
  loop.call((game) => game.followBrowser(Boolean(document.fullscreenElement), Boolean(document.pointerLockElement)));
}

/** @param {import("./loop.js").Wishes} wishes */
function grant(wishes) {
  const before = granted;
  granted = wishes;
  canvas.style.cursor = wishes.cursor;
  typing.follow(wishes.field);
  if (wishes.place !== before.place) swapPlace(wishes.place);
  // A link stays in the address bar only while its position is on the table.
  if (!wishes.isAtLink && before.isAtLink) history.replaceState(null, "", address);
  /** @param {() => Promise<void> | void} change */
  const attempt = (change) => (async () => change())().catch(followBrowser);
  if (wishes.isFullScreen !== before.isFullScreen && wishes.isFullScreen !== Boolean(document.fullscreenElement)) {
    void attempt(() =>
      wishes.isFullScreen ? document.documentElement.requestFullscreen() : document.exitFullscreen(),
    );
  }
  if (wishes.isPointerLocked !== before.isPointerLocked) {
    void attempt(() => (wishes.isPointerLocked ? canvas.requestPointerLock() : document.exitPointerLock()));
  }
}

/** @param {Game} game */
function fit(game) {
  const { width, height } = canvas.getBoundingClientRect();
  const density = Math.min(devicePixelRatio, GREATEST_DENSITY);
  if (width < 1 || height < 1) return;
  Object.assign(canvas, { width: Math.round(width * density), height: Math.round(height * density) });
  game.resize(width, height, density);
  game.frame();
}

/** @param {Game} game */
function openAddress(game) {
  const url = address + location.hash;
  if (!location.hash) return;
  // A reload takes up the seat by its ticket, so an invitation does not stay in the address bar.
  if (!game.open(url)) history.replaceState(null, "", address);
}

/** @param {Browser} browser */
function watchThePage(browser) {
  listen(canvas, send, () => typing.isOn);
  new ResizeObserver(() => loop.call(fit)).observe(canvas);
  addEventListener("hashchange", () => loop.call(openAddress));
  playSound(loop);
  for (const type of ["fullscreenchange", "pointerlockchange"]) document.addEventListener(type, followBrowser);
  addEventListener("online", () => loop.call((game) => game.reconnect()));
  document.addEventListener("visibilitychange", () =>
    loop.call((game) => (document.hidden ? game.sleep() : game.wake())),
  );
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    void browser.openFile(event.dataTransfer?.files[0]);
  });
  // A phone may take the GPU from a page that sleeps. All is stored, so a reload loses nothing.
  canvas.addEventListener("webglcontextlost", (event) => {
    event.preventDefault();
    // A page that loses it while in sight has probably run out of memory for the room.
    if (!document.hidden) loop.call((game) => game.stayFlat());
    loop.stop();
    say("The browser has taken the graphics away. Reload the page to go on from the last stroke.");
  });
  canvas.addEventListener("webglcontextrestored", () => location.reload());
}

/**
 * The functions for scripts, which `docs/reference/page.md` describes.
 * @param {Game} game
 */
function publish(game) {
  /** @type {(shot: string, view: string, settings?: object) => Promise<void>} */
  const picture = async (shot, view, settings = {}) => {
    for (let isNew = true; !game.pose(shot, view, JSON.stringify(settings), isNew); isNew = false) {
      loop.call(() => {});
      await new Promise(requestAnimationFrame);
    }
  };
  Object.assign(window, { chalklight: { status: () => JSON.parse(game.status()), simulate, picture } });
}

async function start() {
  const gl = canvas.getContext("webgl2", { alpha: false, antialias: false, depth: false });
  if (!gl) throw new Error("this browser has no WebGL 2, or has it turned off.");
  const { body, headers } = await download("./game.bin", (share) => (progress.value = share));
  const module = await WebAssembly.compileStreaming(
    new Response(body, { headers: { "Content-Type": "application/wasm" } }),
  );
  await init({ module_or_path: module });
  const store = new FileStore();
  await store.load(({ path, compressed, size, date }) => restoreFile(path, compressed, size, date));

  const browser = new Browser(store, new Workers(module), loop.call);
  const isServer = headers.get("Chalklight-Server") === "true";
  const game = new Game(gl, browser, address, isServer, matchMedia("(pointer: coarse)").matches);
  const place = swapPlace(null);
  if (place && !location.hash) game.resume(place);
  if (store.fault) game.noteStorage(store.fault);
  openAddress(game);
  loop.start(game);
  loop.call(fit);
  watchThePage(browser);
  publish(game);
  cover.hidden = true;

  // Without these the game is silent or needs the network, and can still be played.
  downloadBytes("./extras.bin")
    .then((extras) => loop.call((game) => game.provideExtras(extras)))
    .then(() => navigator.serviceWorker?.register("./service-worker.js"))
    .catch((error) => console.warn(error));
}

start().catch((error) => stop(`The game cannot start: ${error instanceof Error ? error.message : error}`, error));
