// Runs the game's slow work in workers, one request in each.

/** How many idle workers are kept. Each holds some tens of megabytes. */
const KEPT = 2;

export class Workers {
  #module;
  /** @type {Worker[]} */
  #idle = [];
  /** @type {Map<number, Worker>} */
  #busy = new Map();
  /** @type {(number: number, answer: Uint8Array | undefined) => void} Work that failed has no answer. */
  onAnswer = () => {};
  /** @type {(number: number, done: number, all: number) => void} */
  onProgress = () => {};

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @param {number} number
   * @param {string} request
   * @param {Uint8Array} [room] The room's pictures, if the work needs them.
   */
  start(number, request, room) {
    const worker = this.#idle.pop() ?? new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    this.#busy.set(number, worker);
    worker.onmessage = ({ data }) => {
      if (data instanceof Uint32Array) return this.onProgress(number, data[0], data[1]);
      // A worker never gives memory back, and a bake takes a great deal.
      if (this.#idle.length < KEPT && !room && this.#busy.delete(number)) this.#idle.push(worker);
      this.stop(number);
      this.onAnswer(number, data.answer);
    };
    worker.onerror = () => {
      this.stop(number);
      this.onAnswer(number, undefined);
    };
    worker.postMessage({ module: this.#module, request, room });
  }

  /** @param {number} number */
  stop(number) {
    this.#busy.get(number)?.terminate();
    this.#busy.delete(number);
  }
}
