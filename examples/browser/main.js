/** The page's behaviour. Text reaches the document only as `textContent` or a field's `value`. */

import * as tessera from "@tessera/crypto";
import { setUpRace } from "./race.js";

const byId = (id) => document.getElementById(id);
const utf8 = (text) => new TextEncoder().encode(text);

/** Fills a menu with algorithms, and calls `use` with a new key at once and on each choice. */
function offer(id, algorithms, use) {
  const menu = byId(id);
  menu.append(...algorithms.map(({ name }) => new Option(name)));
  menu.onchange = () => use(algorithms[menu.selectedIndex].generateKey());
  menu.onchange();
}

function showBytes(id, bytes) {
  byId(id).textContent = tessera.encodeHex(bytes);
  byId(`${id}-size`).textContent = `${bytes.length.toLocaleString("en")} bytes`;
}

/** Shows a secret in hex, and as one tile a byte, so that a difference is plain to see. */
function showSecret(owner, secret) {
  byId(`${owner}-secret`).textContent = tessera.encodeHex(secret);
  byId(`${owner}-tiles`).replaceChildren(...Array.from(secret, (byte) => {
    const tile = document.createElement("i");
    tile.style.background = `oklch(${48 + (byte & 7) * 6}% 0.11 ${30 + (byte >> 3) * 7})`;
    return tile;
  }));
}

function showVerdict(id, good, ifGood, ifBad) {
  byId(id).textContent = good ? ifGood : ifBad;
  byId(id).classList.toggle("bad", !good);
}

function setUpSigning(alice) {
  let signature;

  function verify() {
    const valid = alice.publicKey.verify(utf8(byId("received").value), signature);
    showVerdict("verdict", valid, "Valid: Alice signed this", "Invalid: Alice did not sign this");
  }

  function sign() {
    signature = alice.sign(utf8(byId("message").value));
    showBytes("signature", signature);
    byId("received").value = byId("message").value;
    verify();
  }

  byId("message").oninput = sign;
  byId("received").oninput = verify;
  sign();
}

function setUpExchange(bob) {
  let sent;

  function deliver() {
    const ciphertext = sent.ciphertext.slice();
    if (byId("damage").checked) ciphertext[0] ^= 1;
    const secret = bob.decapsulate(ciphertext);
    showBytes("ciphertext", ciphertext);
    showSecret("alice", sent.sharedSecret);
    showSecret("bob", secret);
    const same = tessera.timingSafeEqual(secret, sent.sharedSecret);
    showVerdict(
      "agreement",
      same,
      "Same: they share a secret",
      "Different: the secrets are unrelated",
    );
  }

  function send() {
    sent = bob.publicKey.encapsulate();
    deliver();
  }

  byId("exchange").onclick = send;
  byId("damage").onchange = deliver;
  send();
}

const { ed25519, ed448, mldsa44, mldsa65, mldsa87, mlkem512, mlkem768, mlkem1024, xwing } = tessera;
offer("scheme", [mldsa65, mldsa44, mldsa87, ed25519, ed448], setUpSigning);
offer("kem", [mlkem768, mlkem512, mlkem1024, xwing], setUpExchange);
setUpRace(byId("race"), byId("chart"), byId("lane"));

byId("backend").textContent = tessera.activeBackend() === "wasm"
  ? "Running on WebAssembly SIMD"
  : "Running on TypeScript: no WebAssembly here";
