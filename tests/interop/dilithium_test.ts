import * as dilithium from "../../mldsa/dilithium.ts";
import { test } from "../support/harness.ts";
import { exchangeSignatures, plain } from "./exchange.ts";
import { startGo, startLegacyGo } from "./peer.ts";

const PEERS = [
  [startGo, [dilithium.dilithium2, dilithium.dilithium3, dilithium.dilithium5]],
  [startLegacyGo, [dilithium.dilithium2_aes, dilithium.dilithium3_aes, dilithium.dilithium5_aes]],
] as const;

for (const [start, schemes] of PEERS) {
  for (const scheme of schemes) {
    test(`${scheme.name} against circl`, async () => {
      await using peer = start();
      // Round 3 has no contexts, so these are three keys without one.
      await exchangeSignatures(peer, scheme, { variant: plain(scheme), contextLengths: [0, 0, 0] });
    });
  }
}
