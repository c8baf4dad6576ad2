import { mldsa44, mldsa65, mldsa87 } from "../../mldsa/mod.ts";
import { test } from "../support/harness.ts";
import { exchangeSignatures, plain } from "./exchange.ts";
import { startGo, startNode } from "./peer.ts";

for (const scheme of [mldsa44, mldsa65, mldsa87]) {
  test(`${scheme.name}, hedged, against OpenSSL`, async () => {
    await using peer = startNode();
    await exchangeSignatures(peer, scheme, { variant: plain(scheme), identical: false });
  });

  test(`${scheme.name}, deterministic, against circl`, async () => {
    await using peer = startGo();
    await exchangeSignatures(peer, scheme, { variant: plain(scheme, { deterministic: true }) });
  });

  test(`${scheme.name} from an external mu against circl's ordinary signatures`, async () => {
    type Key = ReturnType<typeof scheme.generateKey>;
    const mu = (key: Key["publicKey"], message: Uint8Array, context: Uint8Array) =>
      key.createMu({ context }).update(message.subarray(0, 7)).update(message.subarray(7)).digest();

    await using peer = startGo();
    await exchangeSignatures<Key>(peer, scheme, {
      variant: {
        name: scheme.name,
        sign: (key, message, context) =>
          key.signMu(mu(key.publicKey, message, context), { deterministic: true }),
        verify: (key, message, signature, context) =>
          key.verifyMu(mu(key, message, context), signature),
      },
    });
  });
}
