export { ed25519, ed25519ctx, ed25519ph, x25519 } from "@noble/curves/ed25519.js";
export { ed448, ed448ph, x448 } from "@noble/curves/ed448.js";
export { ml_dsa44, ml_dsa65, ml_dsa87 } from "@noble/post-quantum/ml-dsa.js";
export { ml_kem1024, ml_kem512, ml_kem768 } from "@noble/post-quantum/ml-kem.js";
export { ml_kem768_x25519 } from "@noble/post-quantum/hybrid.js";
