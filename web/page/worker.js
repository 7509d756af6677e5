// A worker, which has its own copy of the game.

import { initSync, provideRoom, work } from "./game.js";

/** @param {MessageEvent<{ module: WebAssembly.Module, request: string, room?: Uint8Array }>} event */
self.onmessage = ({ data: { module, request, room } }) => {
  initSync({ module });
  if (room) provideRoom(room);
  postMessage({ answer: work(request) });
};
