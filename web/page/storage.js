// Keeps the game's files in IndexedDB, and tells the other tabs of each change.

/** @typedef {{ path: string, compressed?: Uint8Array, size: number, date: number }} StoredFile A deleted file has no contents. */

const FILES = "files";
const VERSION = 1;
/** The time between tries to store what has failed, in milliseconds. */
const RETRY = 3000;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<IDBDatabase>} */
function connect() {
  const request = indexedDB.open("chalklight", VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore(FILES, { keyPath: "path" });
  return result(request);
}

/**
 * @param {unknown} error
 * @returns {string}
 */
function explain(error) {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull ? "The browser's storage is full." : "The browser refuses this site any storage.";
}

export class FileStore {
  /** @type {IDBDatabase | undefined} */
  #database;
  /** @type {Map<string, StoredFile>} The changes that are not known to be stored. */
  #unstored = new Map();
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  /** Whether the stored files were read. If not, none may be replaced. */
  #isRead = false;
  #tabs = new BroadcastChannel("chalklight");
  /** @type {string | undefined} Why the files are not being stored. */
  fault;
  /** @type {(fault: string | undefined) => void} */
  onFault = () => {};
  /** @type {(path: string) => void} Is called when another tab takes up a match. */
  onClaim = () => {};

  /**
   * @param {(file: StoredFile) => void} restore Takes each stored file, and later each change by another tab.
   * @returns {Promise<void>}
   */
  async load(restore) {
    try {
      this.#database = await connect();
      (await result(this.#database.transaction(FILES).objectStore(FILES).getAll())).forEach(restore);
      this.#isRead = true;
    } catch (error) {
      this.fault = explain(error);
    }
    this.#tabs.onmessage = ({ data }) => {
      if (typeof data === "string") return this.onClaim(data);
      this.#unstored.delete(data.path);
      restore(data);
    };
  }

  /** @param {string} path */
  claim(path) {
    this.#tabs.postMessage(path);
  }

  /** @param {StoredFile} file */
  put(file) {
    this.#tabs.postMessage(file);
    if (!this.#isRead) return;
    this.#unstored.set(file.path, file);
    queueMicrotask(() => this.#flush());
  }

  /** Stores all the changes or none, so a ticket never goes before its recording is safe. */
  async #flush() {
    const files = [...this.#unstored.values()];
    if (files.length === 0 || this.#retry) return;
    try {
      this.#database ??= await connect();
      const transaction = this.#database.transaction(FILES, "readwrite");
      const store = transaction.objectStore(FILES);
      try {
        files.forEach((file) => (file.compressed ? store.put(file) : store.delete(file.path)));
      } catch (error) {
        transaction.abort();
        throw error;
      }
      transaction.commit();
      await new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      files.filter((file) => this.#unstored.get(file.path) === file).forEach(({ path }) => this.#unstored.delete(path));
      this.#report(undefined);
    } catch (error) {
      // A phone may close the database of a page that sleeps.
      this.#database?.close();
      this.#database = undefined;
      this.#report(explain(error));
      this.#retry ??= setTimeout(() => {
        this.#retry = undefined;
        void this.#flush();
      }, RETRY);
    }
  }

  /** @param {string | undefined} fault */
  #report(fault) {
    if (fault === this.fault) return;
    this.fault = fault;
    this.onFault(fault);
  }
}

const PLACE = "chalklight-place";

/**
 * Notes the match that this tab should take up after a reload, and gives the one that was noted before.
 * @param {string | null} path
 * @returns {string | null}
 */
export function swapPlace(path) {
  try {
    const before = sessionStorage.getItem(PLACE);
    sessionStorage.setItem(PLACE, path ?? "");
    return before;
  } catch {
    // Such a browser has stored no match either.
    return null;
  }
}
