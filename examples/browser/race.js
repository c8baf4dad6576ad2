/** Times the same operations on each backend, and draws the bars. */

import { activeBackend, ed25519, ed448, mldsa65, mlkem768, useBackend } from "@tessera/crypto";

const BACKENDS = activeBackend() === "wasm" ? ["wasm", "typescript"] : ["typescript"];
const ROUNDS = 5;
const TURN_MS = 40;

/** Signs a new message each time: how long ML-DSA takes depends on it. */
function signing(scheme) {
  const key = scheme.generateKey();
  const counter = new Uint32Array(16);
  const message = new Uint8Array(64);
  const signature = key.sign(message);
  return {
    [`${scheme.name} sign`]: () => key.sign(counter.fill(counter[0] + 1)),
    [`${scheme.name} verify`]: () => key.publicKey.verify(message, signature),
  };
}

function encapsulating(kem) {
  const key = kem.generateKey();
  const { ciphertext } = key.publicKey.encapsulate();
  return {
    [`${kem.name} encapsulate`]: () => key.publicKey.encapsulate(),
    [`${kem.name} decapsulate`]: () => key.decapsulate(ciphertext),
  };
}

/** Operations a second over one turn. The rest of the page never sees the switch of backend. */
function measure(operation, backend) {
  useBackend(backend);
  try {
    const start = performance.now();
    for (let count = 1;; count++) {
      operation();
      const elapsed = performance.now() - start;
      if (elapsed >= TURN_MS) return 1000 * count / elapsed;
    }
  } finally {
    useBackend("auto");
  }
}

function draw(lane, rates) {
  const fastest = Math.max(...Object.values(rates));
  for (const [backend, rate] of Object.entries(rates)) {
    const [bar, figure] = lane.querySelector(`.${backend}`).children;
    bar.style.setProperty("--share", rate / fastest);
    figure.textContent = rate.toLocaleString("en", { maximumSignificantDigits: 3 });
  }
  if (rates.wasm && rates.typescript) {
    lane.querySelector(".ratio").textContent = `${(rates.wasm / rates.typescript).toFixed(1)}×`;
  }
}

/** The backends take turns, and each keeps its best: the first turns only warm the engine up. */
async function race(lane, operation) {
  const rates = {};
  for (let round = 0; round < ROUNDS; round++) {
    for (const backend of BACKENDS) {
      await new Promise((resolve) => setTimeout(resolve));
      rates[backend] = Math.max(rates[backend] ?? 0, measure(operation, backend));
    }
    draw(lane, rates);
  }
}

export function setUpRace(button, chart, template) {
  const operations = {
    ...encapsulating(mlkem768),
    ...signing(mldsa65),
    ...signing(ed25519),
    ...signing(ed448),
  };
  const lanes = Object.entries(operations).map(([name, operation]) => {
    const lane = chart.appendChild(template.content.firstElementChild.cloneNode(true));
    lane.querySelector("h3").textContent = name;
    return { lane, operation };
  });

  button.onclick = async () => {
    button.disabled = true;
    button.textContent = "Racing…";
    for (const { lane, operation } of lanes) await race(lane, operation);
    button.textContent = "Race again";
    button.disabled = false;
  };
}
