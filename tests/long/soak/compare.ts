/** Puts one case to each implementation. */

import { Buffer } from "node:buffer";
import { Seeded } from "../../support/seeded.ts";
import type { Answer, Implementation, Question } from "./implementation.ts";
import { noble } from "./noble.ts";
import { openssl } from "./openssl.ts";
import { drawQuestion } from "./questions.ts";
import { typescript, wasm } from "./tessera.ts";

export const IMPLEMENTATIONS = [wasm, typescript, openssl, noble];

/** noble is slow, so it gets one case in this many, or more where OpenSSL has no answer. */
const NOBLE_ODDS = 16, NOBLE_ODDS_ALONE = 2;

export const REFUSED = "refused";

export interface Outcome {
  readonly question: Question;
  /** By implementation, for those that answered. */
  readonly answers: ReadonlyMap<string, string>;
  readonly agreed: boolean;
}

export function show(answer: Answer): string {
  if (answer instanceof Uint8Array) return Buffer.from(answer).toString("hex");
  return Array.isArray(answer) ? answer.map(show).join(" ") : String(answer);
}

function ask(implementation: Implementation, { operation, algorithm, input }: Question) {
  try {
    const answer = implementation.operations[operation]?.(algorithm, input);
    return answer === undefined ? undefined : show(answer);
  } catch (error) {
    if (implementation.refuses(error)) return REFUSED;
    throw error;
  }
}

/** A case depends on the seed and its own number alone, so it can be replayed alone. */
export function runCase(seed: string, index: number): Outcome {
  const random = new Seeded(`${index} ${seed}`);
  const question = drawQuestion(random);
  const answers = new Map<string, string>();
  for (const implementation of IMPLEMENTATIONS) {
    const odds = answers.has(openssl.name) ? NOBLE_ODDS : NOBLE_ODDS_ALONE;
    if (implementation === noble && random.below(odds) > 0) continue;
    const answer = ask(implementation, question);
    if (answer !== undefined) answers.set(implementation.name, answer);
  }
  return { question, answers, agreed: answers.size >= 2 && new Set(answers.values()).size === 1 };
}
