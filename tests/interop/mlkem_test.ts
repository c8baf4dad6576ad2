import { mlkem1024, mlkem512, mlkem768 } from "../../mlkem/mod.ts";
import { test } from "../support/harness.ts";
import { exchangeSecrets } from "./exchange.ts";
import { startGo, startNode } from "./peer.ts";

for (const [peerName, start] of [["OpenSSL", startNode], ["Go", startGo]] as const) {
  for (const kem of [mlkem512, mlkem768, mlkem1024]) {
    test(`${kem.name} against ${peerName}`, async () => {
      await using peer = start();
      await exchangeSecrets(peer, kem);
    });
  }
}
