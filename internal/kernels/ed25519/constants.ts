/** RFC 8032, section 5.1, in little-endian bytes. */

import { hexConstant } from "../../api/bytes.ts";

/** 2²⁵⁵ − 19. */
export const P: Uint8Array = /* @__PURE__ */ hexConstant(
  "edffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
);

/** −121665/121666. */
export const D: Uint8Array = /* @__PURE__ */ hexConstant(
  "a3785913ca4deb75abd841414d0a700098e879777940c78c73fe6f2bee6c0352",
);

/** 2^((p − 1)/4). */
export const SQRT_MINUS_ONE: Uint8Array = /* @__PURE__ */ hexConstant(
  "b0a00e4a271beec478e42fad0618432fa7d7fb3d99004d2b0bdfc14f8024832b",
);

export const BASE_X: Uint8Array = /* @__PURE__ */ hexConstant(
  "1ad5258f602d56c9b2a7259560c72c695cdcd6fd31e2a4c0fe536ecdd3366921",
);

export const BASE_Y: Uint8Array = /* @__PURE__ */ hexConstant(
  "5866666666666666666666666666666666666666666666666666666666666666",
);

/** The square of the Montgomery radix of edwards/scalar.ts: 2⁵²⁸ mod L. */
export const RADIX_SQUARED: Uint8Array = /* @__PURE__ */ hexConstant(
  "fcb5b294ab1a310f7f3e353a86611c655ccb65bef517d273ecce3d9a307c1b01",
);
