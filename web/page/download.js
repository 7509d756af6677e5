// Fetches the page's large files, which are compressed.

/**
 * @param {string} name
 * @param {(share: number) => void} [onProgress] Is told how much has come, from 0 to 1.
 * @returns {Promise<{ body: ReadableStream<Uint8Array>, headers: Headers }>} The contents, as they arrive.
 */
export async function download(name, onProgress) {
  const { ok, status, body, headers } = await fetch(name);
  if (!ok || !body) {
    throw new Error(`the site answers ${status} for ${name}. Reload the page.`);
  }
  const length = Number(headers.get("Content-Length"));
  let received = 0;
  const counter = new TransformStream({
    transform(piece, output) {
      received += piece.length;
      if (length > 0) onProgress?.(received / length);
      output.enqueue(piece);
    },
  });
  return { body: body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip")), headers };
}

/**
 * @param {string} name
 * @returns {Promise<Uint8Array>}
 */
export async function downloadBytes(name) {
  return new Uint8Array(await new Response((await download(name)).body).arrayBuffer());
}
