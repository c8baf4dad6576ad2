/** Ed448: RFC 8032, section 5.2. */

import { ascii } from "../internal/api/bytes.ts";
import type { EdDsa } from "../internal/edwards/eddsa.ts";
import { EDWARDS448 } from "../internal/edwards/edwards448.ts";

export const ED448: EdDsa<"Ed448"> = {
  name: "Ed448",
  curve: EDWARDS448,
  formats: { seed: 57, keypair: 114 },
  nonCanonicalKeys: false,
  domText: /* @__PURE__ */ ascii("SigEd448"),
  omitsPlainDom: false,
  prehash: "SHAKE256",
};
