// Plays the samples that the game mixes, a little ahead of their time.

/** The pairs of samples in a piece. */
const PIECE = 1024;
/** How far ahead the sound is mixed, in seconds: at least, and after many frames have come late. */
const LEAST_LEAD = 0.06;
const MOST_LEAD = 0.3;

/**
 * A browser lets sound begin only during a gesture, and may suspend it at any time.
 * @param {import("./loop.js").Loop} loop
 */
export function playSound(loop) {
  /** @type {AudioContext | undefined} */
  let context;
  let [end, lead] = [0, LEAST_LEAD];

  const fill = () => {
    if (context?.state !== "running" || document.hidden) return;
    const { currentTime, sampleRate } = context;
    // A gap is heard as a click, so each one lengthens the lead, which then shrinks slowly.
    lead = end > 0 && end < currentTime ? Math.min(1.5 * lead, MOST_LEAD) : Math.max(0.999 * lead, LEAST_LEAD);
    if (end < currentTime) end = Math.ceil((currentTime + lead / 2) * sampleRate) / sampleRate;
    while (end < currentTime + lead) {
      const samples = loop.read((game) => game.mix(sampleRate, PIECE));
      if (!samples) {
        end = 0;
        return;
      }
      const buffer = new AudioBuffer({ length: PIECE, numberOfChannels: 2, sampleRate });
      for (const channel of [0, 1]) {
        const side = buffer.getChannelData(channel);
        for (let index = 0; index < PIECE; index += 1) side[index] = samples[2 * index + channel];
      }
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(context.destination);
      source.start(end);
      end += buffer.duration;
    }
  };

  const resume = () => {
    if (navigator.userActivation?.hasBeenActive === false) return;
    if (!context) setInterval(fill, 20);
    context ??= new AudioContext();
    if (context.state !== "running") context.resume().catch(() => {});
  };
  for (const type of ["pointerup", "keyup"]) addEventListener(type, resume);
  document.addEventListener("visibilitychange", () => {
    end = 0;
    (document.hidden ? context?.suspend() : context?.resume())?.catch(() => {});
  });
}
