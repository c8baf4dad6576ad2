/** The Node peer. Every other file in this folder exports some of its `operations`. */

import { readdirSync } from "node:fs";
import process from "node:process";
import { createInterface } from "node:readline";
import { decodeFields, encodeFields, type Fields } from "../fields.ts";

export type Operations = Record<string, (inputs: Fields) => Fields | Promise<Fields>>;

const operations: Operations = {};
for (const file of readdirSync(new URL(".", import.meta.url))) {
  if (file !== "main.ts") Object.assign(operations, (await import(`./${file}`)).operations);
}

async function answer(operation: string, inputs: Fields) {
  if (!Object.hasOwn(operations, operation)) return { error: "unknown operation" };
  try {
    return { outputs: encodeFields(await operations[operation](inputs)) };
  } catch (error) {
    return { error: String(error) };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  const { operation, inputs } = JSON.parse(line);
  console.log(JSON.stringify(await answer(operation, decodeFields(inputs))));
}
