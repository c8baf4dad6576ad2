/** The README's bar chart: how many times as fast Tessera is as the fastest peer. */

import type { Result } from "../measure.ts";
import { fastestPeer, microseconds, speedUp } from "./figures.ts";

const WIDTH = 840;
const ROW = 22;
const GAP = 12;
const TOP = 84;
const LEFT = 262;
const BARS = 330;

function text(x: number, y: number, style: string, content: string): string {
  return `<text x="${Math.round(x)}" y="${y}" class="${style}">${content}</text>`;
}

export function drawChart(results: readonly Result[], subtitle: string): string {
  const scale = BARS / Math.max(...results.map((result) => speedUp(result)));
  const shapes: string[] = [];
  let y = TOP - GAP;
  results.forEach((result, i) => {
    if (result.group !== results[i - 1]?.group) {
      y += GAP;
      shapes.push(text(20, y + 12, "bold", result.group));
    }
    const ratio = speedUp(result);
    const peer = fastestPeer(result)!;
    const width = Math.round(ratio * scale);
    const times = `${microseconds(result.timings[0])} µs; ${peer.name} ${microseconds(peer)}`;
    shapes.push(
      text(LEFT - 10, y + 12, "end", result.operation),
      `<rect x="${LEFT}" y="${y}" width="${width}" height="16" rx="2" fill="${
        ratio < 1 ? "#cf222e" : "#1f6feb"
      }"/>`,
      text(LEFT + Math.max(width, scale) + 6, y + 12, "bold", `${ratio.toFixed(1)}×`),
      text(WIDTH - 20, y + 12, "end faint", times),
    );
    y += ROW;
  });
  const level = Math.round(LEFT + scale);
  const title = "Speed-up over the fastest JavaScript or WebAssembly library";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${
    y + 14
  }" viewBox="0 0 ${WIDTH} ${y + 14}" role="img">
<title>${title}</title>
<style>
text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.title { font-size: 17px } .bold { font-weight: 600 } .faint { fill: #59636e; font-size: 12px }
.end { text-anchor: end } .middle { text-anchor: middle }
</style>
<rect width="100%" height="100%" rx="8" fill="#fff"/>
${text(20, 30, "title bold", title)}
${text(20, 50, "faint", subtitle)}
${shapes.join("\n")}
<path d="M${level} ${TOP - 6}V${y}" stroke="#1f2328" stroke-dasharray="3 3"/>
${text(level, TOP - 10, "middle faint", "peer = 1×")}
</svg>
`;
}
