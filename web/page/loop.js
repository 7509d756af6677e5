// Calls the game, draws its frames when they are due, and makes the page as the game wishes it.

/** @typedef {import("./game.js").Game} Game */
/** @typedef {(use: (game: Game) => void) => void} Call Uses the game, and has a frame follow. */
/**
 * @typedef {object} Wishes As in `src/app/page/game.rs`.
 * @property {number} delay
 * @property {string} cursor
 * @property {number[] | null} field
 * @property {boolean} isFullScreen
 * @property {boolean} isPointerLocked
 * @property {boolean} isAtLink
 * @property {string | null} place
 */

export class Loop {
  /** @type {Game | undefined} */
  #game;
  #grant;
  #fail;
  #isFrameAsked = false;
  #isInside = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {(wishes: Wishes) => void} grant
   * @param {(error: unknown) => void} fail Is called if the game stops.
   */
  constructor(grant, fail) {
    this.#grant = grant;
    this.#fail = fail;
  }

  /** @param {Game} game */
  start(game) {
    this.#game = game;
    this.#askForFrame();
  }

  stop() {
    this.#game = undefined;
  }

  /**
   * Uses the game in a way that needs no frame.
   * @template T
   * @param {(game: Game) => T} use
   * @returns {T | undefined}
   */
  read(use) {
    return this.#game && use(this.#game);
  }

  /** @type {Call} */
  call = (use) => {
    // The browser may raise an event while the game is calling it.
    if (this.#isInside) return queueMicrotask(() => this.call(use));
    this.#run(use);
    this.#askForFrame();
  };

  /**
   * @param {(game: Game) => void} use
   * @returns {Wishes | undefined}
   */
  #run(use) {
    if (!this.#game) return undefined;
    try {
      this.#isInside = true;
      use(this.#game);
      const wishes = JSON.parse(this.#game.wishes());
      this.#grant(wishes);
      return wishes;
    } catch (error) {
      this.#game = undefined;
      this.#fail(error);
      return undefined;
    } finally {
      this.#isInside = false;
    }
  }

  #askForFrame() {
    if (this.#isFrameAsked) return;
    this.#isFrameAsked = true;
    clearTimeout(this.#timer);
    requestAnimationFrame(() => {
      this.#isFrameAsked = false;
      const delay = this.#run((game) => game.frame())?.delay;
      if (delay === 0) this.#askForFrame();
      else if (delay) this.#timer = setTimeout(() => this.#askForFrame(), delay);
    });
  }
}
