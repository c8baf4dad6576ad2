import assert from "node:assert/strict";
import type { Backend } from "../../../backend.ts";
import { job } from "../programs/job.ts";

const { results } = await job();

/** Checks that a runtime did the job on `backend`, with the results that the source gives here. */
export function assertJobDone(report: unknown, backend: Backend): void {
  assert.deepEqual(report, { backend, results });
}
