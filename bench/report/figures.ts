/** Ratios and their spelling, for the tables and the chart. */

import type { Result, Timing } from "../measure.ts";

export function fastestPeer({ timings }: Result, native = false): Timing | undefined {
  const peers = timings.slice(1).filter((timing) => timing.native === native);
  return peers.sort((a, b) => a.microseconds - b.microseconds)[0];
}

/** `NaN` where there is no such peer. */
export function speedUp(result: Result, native = false): number {
  return (fastestPeer(result, native)?.microseconds ?? NaN) / result.timings[0].microseconds;
}

export function microseconds({ microseconds }: Timing): string {
  return microseconds < 100
    ? microseconds.toFixed(1)
    : Math.round(microseconds).toLocaleString("en");
}

/** A loss is bold, and rounded down so that it never reads as 1. */
export function times(ratio: number): string {
  if (Number.isNaN(ratio)) return "";
  return ratio < 1 ? `**${(Math.floor(100 * ratio) / 100).toFixed(2)}×**` : `${ratio.toFixed(1)}×`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const rule = header.map((_, i) => i === 0 ? "---" : "--:");
  return [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
