import type { Kem } from "../../internal/api/types.ts";
import { ake, uake } from "../../mlkem/kex.ts";
import * as kyber from "../../mlkem/kyber.ts";
import { assertBytes, test } from "../support/harness.ts";
import { Seeded } from "../support/seeded.ts";
import { exchangeSecrets, shareKey } from "./exchange.ts";
import { startGo, startRust } from "./peer.ts";

for (const kem of [kyber.kyber512, kyber.kyber768, kyber.kyber1024]) {
  test(`${kem.name} against circl`, async () => {
    await using peer = startGo();
    await exchangeSecrets(peer, kem);
  });
}

/** Each set with the features that make pqc_kyber speak it. */
const BUILDS: [Kem<kyber.KyberName>, string[]][] = [
  [kyber.kyber512, ["kyber512"]],
  [kyber.kyber768, []],
  [kyber.kyber1024, ["kyber1024"]],
  [kyber.kyber512_90s, ["kyber512", "90s"]],
  [kyber.kyber768_90s, ["90s"]],
  [kyber.kyber1024_90s, ["kyber1024", "90s"]],
];

for (const [kem, features] of BUILDS) {
  const start = () => startRust("pqc_kyber", features.map((name) => `pqc_kyber/${name}`));

  test(`${kem.name} against pqc_kyber`, async () => {
    await using peer = start();
    await exchangeSecrets(peer, kem);
  });

  for (const protocol of ["UAKE", "AKE"]) {
    test(`${protocol} over ${kem.name} against pqc_kyber, as client and as server`, async () => {
      await using peer = start();
      const random = new Seeded(`${protocol} ${kem.name}`);
      const ours = await shareKey(peer, kem, random);
      const theirs = await shareKey(peer, kem, random);
      const ask = (step: string, inputs = {}) =>
        peer.call(`${kem.name} ${protocol} ${step}`, {
          seed: theirs.seed,
          publicKey: ours.publicKey,
          ...inputs,
        });

      const client = protocol === "AKE"
        ? ake.initiate(ours.key, theirs.imported)
        : uake.initiate(theirs.imported);
      const reply = await ask("respond", { message: client.message });
      assertBytes(client.finish(reply.response), reply.sharedSecret);

      const { message } = await ask("initiate");
      const { response, sharedSecret } = protocol === "AKE"
        ? ake.respond(ours.key, theirs.imported, message)
        : uake.respond(ours.key, message);
      assertBytes((await ask("finish", { response })).sharedSecret, sharedSecret);
    });
  }
}
