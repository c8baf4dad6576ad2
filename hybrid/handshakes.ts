/** The exchanges of draft-ietf-tls-ecdhe-mlkem and draft-ietf-sshm-mlkem-hybrid-kex. */

import { sha256, sha384 } from "../hash/mod.ts";
import { mlkem1024, mlkem768 } from "../mlkem/mod.ts";
import { defineExchange } from "./exchange.ts";
import { P256, P384, X25519 } from "./groups.ts";
import type { HybridExchange } from "./types.ts";

/** TLS 1.3 group 0x11EC. The 64-byte secret goes into the key schedule. */
export const tlsX25519Mlkem768: HybridExchange<"X25519MLKEM768"> = /* @__PURE__ */
  defineExchange("X25519MLKEM768", { kem: mlkem768, group: X25519, first: "kem" });

/** TLS 1.3 group 0x11EB. The 64-byte secret goes into the key schedule. Needs WebCrypto. */
export const tlsP256Mlkem768: HybridExchange<"SecP256r1MLKEM768"> = /* @__PURE__ */
  defineExchange("SecP256r1MLKEM768", { kem: mlkem768, group: P256, first: "group" });

/** TLS 1.3 group 0x11ED. The 80-byte secret goes into the key schedule. Needs WebCrypto. */
export const tlsP384Mlkem1024: HybridExchange<"SecP384r1MLKEM1024"> = /* @__PURE__ */
  defineExchange("SecP384r1MLKEM1024", { kem: mlkem1024, group: P384, first: "group" });

/** An SSH key exchange. The 32-byte secret is K, which is hashed as a string and not an mpint. */
export const sshMlkem768X25519: HybridExchange<"mlkem768x25519-sha256"> = /* @__PURE__ */
  defineExchange("mlkem768x25519-sha256", {
    kem: mlkem768,
    group: X25519,
    first: "kem",
    hash: sha256,
  });

/** An SSH key exchange. The 32-byte secret is K, which is hashed as a string. Needs WebCrypto. */
export const sshMlkem768P256: HybridExchange<"mlkem768nistp256-sha256"> = /* @__PURE__ */
  defineExchange("mlkem768nistp256-sha256", {
    kem: mlkem768,
    group: P256,
    first: "kem",
    takesCompressed: true,
    hash: sha256,
  });

/** An SSH key exchange. The 48-byte secret is K, which is hashed as a string. Needs WebCrypto. */
export const sshMlkem1024P384: HybridExchange<"mlkem1024nistp384-sha384"> = /* @__PURE__ */
  defineExchange("mlkem1024nistp384-sha384", {
    kem: mlkem1024,
    group: P384,
    first: "kem",
    takesCompressed: true,
    hash: sha384,
  });
