// Passes the mouse, fingers and keys to the game. `src/app/page/input.rs` reads them.

/** @typedef {(event: object) => void} Send */

/** @type {Record<string, string>} */
const PHASES = { pointerdown: "down", pointermove: "move", pointerup: "up", pointercancel: "cancel" };
/** The browser keeps these keys: reload, its own full screen, and its tools. */
const BROWSER_KEYS = ["F5", "F11", "F12"];
/** The CSS pixels in a wheel's pixel, line and page. One notch is 40 to the game, and about 100 to a browser. */
const WHEEL_UNITS = [0.4, 13, 400];

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Send} send
 * @param {() => boolean} isTyping
 */
export function listen(canvas, send, isTyping) {
  let held = "";
  /** @param {KeyboardEvent | MouseEvent} event */
  const sendModifiers = ({ shiftKey, ctrlKey, metaKey, altKey }) => {
    const modifiers = { kind: "modifiers", shift: shiftKey, control: ctrlKey || metaKey, alt: altKey };
    if (held !== (held = JSON.stringify(modifiers))) send(modifiers);
  };

  /** @param {PointerEvent} event */
  const onPointer = (event) => {
    sendModifiers(event);
    let phase = PHASES[event.type];
    if (phase === "down" && !document.pointerLockElement) canvas.setPointerCapture(event.pointerId);
    if (event.pointerType !== "mouse") {
      // A pen that hovers is not a touch.
      const isDown = phase !== "move" || event.buttons !== 0;
      if (isDown) send({ kind: "touch", phase, at: [event.offsetX, event.offsetY], id: event.pointerId >>> 0 });
      return;
    }
    // A second button is reported as a move.
    if (phase === "move" && event.button >= 0) phase = event.buttons & [1, 4, 2][event.button] ? "down" : "up";
    // The mouse stroke needs each report, with its own time.
    const reports = phase === "move" ? (event.getCoalescedEvents?.() ?? []) : [];
    for (const { clientX, clientY, movementX, movementY, timeStamp } of reports.length > 0 ? reports : [event]) {
      send({
        kind: "mouse",
        phase,
        at: [clientX, clientY],
        by: [movementX, movementY],
        button: event.button,
        time: timeStamp / 1000,
      });
    }
  };
  Object.keys(PHASES).forEach((type) => canvas.addEventListener(/** @type {"pointerup"} */ (type), onPointer));
  // These would take the focus from the field that a tap has just opened, or open the browser's menu.
  for (const type of ["touchend", "contextmenu"]) {
    canvas.addEventListener(type, (event) => event.cancelable && event.preventDefault());
  }
  canvas.addEventListener("mousedown", (event) => isTyping() && event.preventDefault());

  /** @param {WheelEvent} event */
  const onWheel = (event) => {
    event.preventDefault();
    send({ kind: "wheel", by: [event.deltaX, event.deltaY].map((delta) => delta * WHEEL_UNITS[event.deltaMode]) });
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    sendModifiers(event);
    const { key = "", code = "", repeat } = event;
    const pressed = event.type === "keydown";
    const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    // The game takes only select-all and undo. What is typed comes by way of the field.
    const isTheGames = isCommand
      ? /^([azy]|Arrow.*)$/i.test(key)
      : !isTyping() || /^(Enter|Escape|Tab|Home|End|Delete|Arrow.*)$/.test(key);
    if (pressed && (!isTheGames || event.isComposing || BROWSER_KEYS.includes(key))) return;
    if (pressed) event.preventDefault();
    // The game repeats keys itself, except in a field.
    if (!repeat || isTyping()) send({ kind: "key", key, code, pressed, repeat });
  };
  addEventListener("keydown", onKey);
  addEventListener("keyup", onKey);
  addEventListener("blur", () => send({ kind: "blur" }));
  addEventListener("paste", (event) => {
    event.preventDefault();
    send({ kind: "paste", text: event.clipboardData?.getData("text") ?? "" });
  });
}
