export * as hpkeJs from "@hpke/core";
export { Chacha20Poly1305 } from "@hpke/chacha20poly1305";
export { CipherSuite } from "hpke";
export * as hpkeNoble from "@panva/hpke-noble";
