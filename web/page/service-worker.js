// Keeps the page's files, so that it opens with no network.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** `web/pack` fills this list in. */
const FILES = ["./*"];
const INDEX = "./index.html";
/** It is large, and is kept only once the game has asked for it. */
const ROOM = "./room.bin";
/** Each folder of a site has its own caches, and each version of the game has one. */
const PREFIX = `chalklight ${worker.registration.scope} `;
const CACHE = PREFIX + ROOM;
/** How long the network has to show whether there is a newer version, in milliseconds. */
const PATIENCE = 2500;

worker.addEventListener("install", (event) => {
  const requests = FILES.filter((name) => name !== ROOM).map(
    (name) => new Request(name, { cache: name === INDEX ? "no-cache" : "default" }),
  );
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(requests))
      .then(() => worker.skipWaiting()),
  );
});

worker.addEventListener("activate", (event) => event.waitUntil(takeOver()));

/** @returns {Promise<void>} */
async function takeOver() {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
  // The first visit may have fetched the room before this worker began.
  const room = await fetch(ROOM, { cache: "only-if-cached", mode: "same-origin" }).catch(() => undefined);
  if (room?.ok) await (await caches.open(CACHE)).put(ROOM, room);
}

worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  /** @param {string} name */
  const isFor = (name) => origin + pathname === new URL(name, worker.location.href).href;
  if (isFor("./") || isFor(INDEX)) event.respondWith(newest(event.request));
  else if (FILES.some(isFor)) event.respondWith(kept(event.request));
});

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function newest(request) {
  const fetched = fetch(request);
  /** @type {Promise<undefined>} */
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fetched.catch(() => undefined), late]);
  return response && response.status < 500 ? response : ((await caches.match(INDEX, { cacheName: CACHE })) ?? fetched);
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function kept(request) {
  const cache = await caches.open(CACHE);
  const found = await cache.match(request);
  if (found) return found;
  const response = await fetch(request);
  // A cache that is full must not stop the game.
  if (response.ok) cache.put(request, response.clone()).catch(() => {});
  return response;
}
