/** The operations "import key" and "export key", over the readers and writers of `keys`. */

import { isBytes, type OwnedBytes } from "../internal/api/bytes.ts";
import { jwkLayoutOf } from "../internal/api/jwk.ts";
import { type Secrets, withSecrets } from "../internal/api/secrets.ts";
import type { PrivateKey } from "../internal/api/types.ts";
import { parseBer } from "../keys/asn1/der.ts";
import { readPkcs8, readSpki, writePkcs8, writeSpki } from "../keys/asn1/pkcs8.ts";
import { type Entry, type KeyEntry, publicEntry } from "../keys/entry.ts";
import { readJwks, writeJwk } from "../keys/json/jwk.ts";
import { selectKey } from "../keys/select.ts";
import type { Key } from "../keys/types.ts";
import type { Served } from "./algorithms.ts";
import { exception, failingAs, type Format, type Members, toSequence, type Usage } from "./idl.ts";
import { checkUsages, createKey, importPublic, requireUsages, type Slots } from "./key.ts";

/** The members of the dictionary JsonWebKey that matter here. */
type JwkMembers = Members & { readonly key_ops?: readonly string[] };

/** A copy, converted as Web IDL does. */
export function toJwk(value: unknown): JwkMembers {
  if (isBytes(value) || value !== null && value !== undefined && Object(value) !== value) {
    throw new TypeError('The keyData of the format "jwk" must be an object');
  }
  const given = Object(value) as Members, jwk: Record<string, unknown> = {};
  for (const name of ["alg", "crv", "d", "ext", "key_ops", "kty", "priv", "pub", "use", "x"]) {
    const member = given[name];
    if (member === undefined) continue;
    if (name === "key_ops") jwk[name] = toSequence(member, name).map((each) => `${each}`);
    else jwk[name] = name === "ext" ? Boolean(member) : `${member}`;
  }
  return jwk;
}

function typeIn(served: Served, format: Format): Slots["type"] {
  const type = served.formats[format];
  if (type !== undefined) return type;
  throw exception("NotSupportedError", `${served.name} keys have no format "${format}"`);
}

/** What the specifications demand of a JWK, where `decodeKey` is lenient or does not look. */
function faultOf(served: Served, jwk: JwkMembers, extractable: boolean, usages: readonly Usage[]) {
  const { name, profile: { family, algorithm } } = served, layout = jwkLayoutOf(algorithm.name)!;
  const use = algorithm.sizes.signature ? "sig" : "enc", { key_ops: operations, alg } = jwk;
  if (jwk.kty !== layout.kty) return `"kty" must be "${layout.kty}"`;
  if (jwk[layout.name] !== name) return `"${layout.name}" must be "${name}"`;
  if (family === "eddsa" && alg !== undefined && alg !== name && alg !== "EdDSA") {
    return `"alg" must be "${name}" or "EdDSA"`;
  }
  if (usages.length > 0 && (jwk.use ?? use) !== use) return `"use" must be "${use}"`;
  if (operations && new Set(operations).size < operations.length) return '"key_ops" has a repeat';
  if (operations && usages.some((usage) => !operations.includes(usage))) {
    return '"key_ops" lacks one of the usages';
  }
  return jwk.ext === false && extractable ? '"ext" forbids an extractable key' : undefined;
}

function readEntry(
  served: Served,
  format: Format,
  data: Uint8Array | JwkMembers,
  secrets: Secrets,
) {
  const { profile } = served;
  if (format === "jwk") {
    const { kty, ...layout } = jwkLayoutOf(profile.algorithm.name)!;
    const members = Object.values(layout).map((name) => [name, (data as JwkMembers)[name]]);
    return readJwks({ kty, ...Object.fromEntries(members) }, secrets)[0];
  }
  const bytes = data as Uint8Array;
  if (format === "spki") return readSpki(parseBer(bytes));
  if (format === "pkcs8") return readPkcs8(parseBer(bytes));
  if (format !== "raw-seed") return publicEntry(profile, bytes);
  return { kind: "key", type: "private", profile, seed: bytes, publicKeys: [] } satisfies Entry;
}

function importEntry(
  served: Served,
  entry: Entry,
  secrets: Secrets,
): Pick<Slots, "key" | "publicBytes"> {
  const { profile, name } = served;
  if (entry.kind !== "key" || entry.profile !== profile) {
    throw exception("DataError", `This is not an ${name} key`);
  }
  const { type, seed, publicKeys: [bytes] }: KeyEntry = entry;
  if (type === "public") return { key: importPublic(served, bytes), publicBytes: bytes.slice() };
  if (seed === undefined) throw exception("NotSupportedError", `This ${name} key lacks its seed`);
  const key = selectKey([entry], { profile, type }, secrets) as Key & PrivateKey;
  return { key, publicBytes: key.publicKey.toBytes() };
}

/** Takes `data` over, and wipes it. */
export function importKey(
  served: Served,
  format: Format,
  data: Uint8Array | JwkMembers,
  extractable: boolean,
  usages: readonly Usage[],
): CryptoKey {
  return withSecrets((secrets) => {
    if (format !== "jwk") secrets.add(data as Uint8Array);
    const jwk = data as JwkMembers, secret = jwkLayoutOf(served.profile.algorithm.name)!.private;
    const type = format !== "jwk" ? typeIn(served, format) : secret in jwk ? "private" : "public";
    checkUsages(served, usages, served[type]);
    const fault = format === "jwk" && faultOf(served, jwk, extractable, usages);
    if (fault) throw exception("DataError", `This is no JWK for such a key: ${fault}`);
    const imported = failingAs(
      "DataError",
      () => importEntry(served, readEntry(served, format, data, secrets), secrets),
    );
    if (type === "private") {
      if (usages.length === 0) (imported.key as PrivateKey).destroy();
      requireUsages(usages);
    }
    return createKey({ served, type, extractable, usages, ...imported });
  });
}

/** The only way from a key to its secret. */
export function exportKey(slots: Slots, format: Format): OwnedBytes | JsonWebKey {
  const { served, served: { profile, name }, type, extractable, usages, key, publicBytes } = slots;
  if (!extractable) throw exception("InvalidAccessError", "This key is not extractable");
  if (format !== "jwk" && typeIn(served, format) !== type) {
    throw exception("InvalidAccessError", `The format "${format}" does not hold a ${type} key`);
  }
  return withSecrets((secrets) => {
    const seed = type === "private" ? secrets.add(key!.toBytes()) : undefined;
    if (format === "jwk") {
      const jwk = writeJwk(profile, publicBytes, seed, secrets);
      return {
        ...jwk,
        ...profile.family === "eddsa" && { alg: name },
        key_ops: [...usages],
        ext: true,
      };
    }
    if (format === "spki") return writeSpki(profile, publicBytes);
    return format === "pkcs8"
      ? writePkcs8(profile, { seed }, secrets)
      : (seed ?? publicBytes).slice();
  });
}
