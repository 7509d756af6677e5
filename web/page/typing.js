// Typing goes to an unseen input over the game's own field, which brings up a phone's keyboard.
// Keyboards that predict or compose rewrite what they typed, so each change is sent as deletions and new text.

/** The input begins with this, so that Backspace always has something to delete. */
const PADDING = " ".repeat(64);

export class Typing {
  #input;
  #before = PADDING;
  /** The place of the field that is being typed in, or nothing. */
  #field = "";

  /**
   * @param {HTMLInputElement} input
   * @param {import("./input.js").Send} send
   */
  constructor(input, send) {
    this.#input = input;
    input.addEventListener("input", (event) => {
      const [before, after] = [[...this.#before], [...input.value]];
      let same = 0;
      while (same < before.length && before[same] === after[same]) same += 1;
      this.#before = input.value;
      for (let count = same; count < before.length; count += 1) {
        [true, false].forEach((pressed) => send({ kind: "key", key: "Backspace", code: "", pressed, repeat: false }));
      }
      if (same < after.length) send({ kind: "text", text: after.slice(same).join("") });
      const isComposing = event instanceof InputEvent && event.isComposing;
      if (!isComposing && !input.value.startsWith(PADDING)) this.#reset();
    });
  }

  /** @returns {boolean} */
  get isOn() {
    return this.#field !== "";
  }

  /** @param {number[] | null} field Its left, top, width and height. */
  follow(field) {
    const place = field?.slice(0, 2).join() ?? "";
    if (place === this.#field) return;
    this.#field = place;
    this.#input.hidden = !field;
    if (!field) return this.#input.blur();
    const [left, top, width, height] = field.map((length) => `${length}px`);
    Object.assign(this.#input.style, { left, top, width, height });
    this.#reset();
    this.#input.focus();
  }

  #reset() {
    this.#input.value = this.#before = PADDING;
    this.#input.setSelectionRange(PADDING.length, PADDING.length);
  }
}
