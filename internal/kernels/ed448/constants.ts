/** RFC 8032, section 5.2, in little-endian bytes. */

import { hexConstant } from "../../api/bytes.ts";

/** 2⁴⁴⁸ − 2²²⁴ − 1. */
export const P: Uint8Array = /* @__PURE__ */ hexConstant(
  "ffffffffffffffffffffffffffffffffffffffffffffffffffffffff" +
    "feffffffffffffffffffffffffffffffffffffffffffffffffffffff",
);

/** −39081. */
export const D: Uint8Array = /* @__PURE__ */ hexConstant(
  "5667ffffffffffffffffffffffffffffffffffffffffffffffffffff" +
    "feffffffffffffffffffffffffffffffffffffffffffffffffffffff",
);

export const BASE_X: Uint8Array = /* @__PURE__ */ hexConstant(
  "5ec00cc72ba826268e93008be1803b431165b62af71aae1264a4d3a3" +
    "24e36dea67170f477065149eda36bf22a6151d22ed0ded6bc670194f",
);

export const BASE_Y: Uint8Array = /* @__PURE__ */ hexConstant(
  "14fa30f25b790898adc8d74e2c13bdfdc4397ce61cffd33ad7c2a005" +
    "1e9c78874098a36c7373ea4b62c7c9563720768824bcb66e71463f69",
);

/** The square of the Montgomery radix of edwards/scalar.ts: 2⁹³⁶ mod L. */
export const RADIX_SQUARED: Uint8Array = /* @__PURE__ */ hexConstant(
  "6066e0c25f8aff016291530a6458851323d97eeec6472493e6c3172c" +
    "10aa0f86c972cf17ae447cc4a34bc19c1aaf70d0e4b7bc522029b72300",
);
