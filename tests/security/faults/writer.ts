/** A worker that changes a message in shared memory until it is ended. */

self.onmessage = ({ data: { buffer, changes } }) => {
  const message = new Uint8Array(buffer);
  self.postMessage("started");
  for (let made = 0;; made++) {
    // It makes no more changes than it is allowed, so that a growing buffer lasts.
    while (Atomics.load(changes, 1) <= made) Atomics.wait(changes, 1, made, 10);
    if (buffer.growable) buffer.grow(buffer.byteLength + 1);
    else message[made & 1 ? 0 : message.length - 1] ^= 1;
    Atomics.add(changes, 0, 1);
    // A signature takes several of these pauses.
    for (const until = performance.now() + 0.005; performance.now() < until;);
  }
};
