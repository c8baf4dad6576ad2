import { family } from "../../mlkem/scheme.ts";
import { test } from "../support/harness.ts";
import { KERNEL_CHECKS } from "./kernel_checks.ts";

for (const [name, check] of Object.entries(KERNEL_CHECKS)) {
  test(`ML-KEM kernels: ${name}`, () =>
    family.run((kernels, scratch) => check({ kernels, scratch })));
}
