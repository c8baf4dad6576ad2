/** The samplers of FIPS 204, which read SHAKE. */

import type { Samplers } from "./parameters.ts";

export const SHAKE_SAMPLERS: Samplers = {
  expandA({ kernels, set }, matrix, rho, { digest, data, length }) {
    kernels.expandMatrixVartime(matrix, rho, set.k, set.l, digest, data, length);
  },
  expandS({ kernels, set }, s, seed) {
    kernels.expandSecrets(s, seed, set.l + set.k, set.eta);
  },
  expandMask({ kernels, set }, y, seed, nonce, count, { digest, data, length }) {
    kernels.expandMask(y, seed, nonce, count, set.zBits, digest, data, length);
  },
};
