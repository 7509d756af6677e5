// What the game asks of the browser. `src/app/page/browser.rs` has the other side.

import { downloadBytes } from "./download.js";
import { provideRoom } from "./game.js";

/** @typedef {import("./loop.js").Call} Call */

/** The largest file that the game opens, in megabytes. */
const LARGEST_FILE = 256;

export class Browser {
  #store;
  #workers;
  #call;
  /** @type {Uint8Array | undefined} */
  #room;

  /**
   * @param {import("./storage.js").FileStore} store
   * @param {import("./workers.js").Workers} workers
   * @param {Call} call
   */
  constructor(store, workers, call) {
    this.#store = store;
    this.#workers = workers;
    this.#call = call;
    store.onFault = (fault) => call((game) => game.noteStorage(fault));
    store.onClaim = (path) => call((game) => game.release(path));
    workers.onAnswer = (number, answer) => call((game) => game.finishWork(number, answer));
    workers.onProgress = (number, done, all) => call((game) => game.noteProgress(number, done, all));
  }

  /**
   * @param {number} number
   * @param {string} request
   * @param {boolean} needsRoom
   */
  startWork(number, request, needsRoom) {
    this.#workers.start(number, request, needsRoom ? this.#room : undefined);
  }

  /** @param {number} number */
  stopWork(number) {
    this.#workers.stop(number);
  }

  /**
   * @param {string} path
   * @param {Uint8Array | undefined} compressed
   * @param {number} size
   * @param {number} date
   */
  store(path, compressed, size, date) {
    this.#store.put({ path, compressed, size, date });
  }

  /** @param {string} path */
  claim(path) {
    this.#store.claim(path);
  }

  async fetchRoom() {
    if (this.#room) return;
    try {
      const room = (this.#room = await downloadBytes("./room.bin"));
      this.#call(() => provideRoom(room));
    } catch {
      this.#call((game) => game.missTheRoom());
    }
  }

  chooseFile() {
    const chooser = Object.assign(document.createElement("input"), { type: "file", accept: ".json,application/json" });
    chooser.onchange = () => this.openFile(chooser.files?.[0]);
    chooser.click();
  }

  /** @param {File | undefined} file */
  async openFile(file) {
    if (!file) return;
    /** @param {string} cause */
    const refuse = (cause) => this.#call((game) => game.warn(`${file.name}: ${cause}`));
    if (file.size > LARGEST_FILE << 20) return refuse(`the file is larger than the limit of ${LARGEST_FILE} MB`);
    await file.arrayBuffer().then(
      (bytes) => this.#call((game) => game.openFile(file.name, new Uint8Array(bytes))),
      () => refuse("cannot read"),
    );
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  download(name, text) {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** @param {string} text */
  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page on plain HTTP has no clipboard. The dialog must wait until the game's step has ended.
      setTimeout(() => prompt("Copy this:", text));
    }
  }
}
