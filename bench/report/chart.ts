/** The README's bar chart: how many times as fast Tessera is as the fastest peer. */

import { digits, type Figure, label, microseconds } from "./figures.ts";

const WIDTH = 840;
const ROW = 22;
const GAP = 12;
const TOP = 102;
const LEFT = 290;
const BARS = 300;
const LEGEND = "“Bytes” imports the public key on every call. “Reused” keeps the key object.";

function text(x: number, y: number, style: string, content: string): string {
  return `<text x="${Math.round(x)}" y="${y}" class="${style}">${content}</text>`;
}

export function drawChart(parts: Record<string, readonly Figure[]>, subtitle: string): string {
  const scale = BARS / Math.max(...Object.values(parts).flat().map(({ ratio }) => ratio));
  const shapes: string[] = [];
  let y = TOP - GAP;
  for (const [heading, figures] of Object.entries(parts)) {
    shapes.push(text(20, y + GAP + 12, "bold", heading));
    y += GAP + ROW;
    for (const figure of figures) {
      const { ratio, ours, peer } = figure, width = Math.round(ratio * scale);
      const times = `${microseconds(ours)} µs; ${peer.name} ${microseconds(peer)}`;
      const colour = ratio < 1 ? "#cf222e" : "#1f6feb";
      shapes.push(
        text(LEFT - 10, y + 12, "end", label(figure)),
        `<rect x="${LEFT}" y="${y}" width="${width}" height="16" rx="2" fill="${colour}"/>`,
        text(LEFT + Math.max(width, scale) + 6, y + 12, "bold", `${digits(ratio)}×`),
        text(WIDTH - 20, y + 12, "end faint", times),
      );
      y += ROW;
    }
  }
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
${text(20, 68, "faint", LEGEND)}
${shapes.join("\n")}
<path d="M${level} ${TOP - 6}V${y}" stroke="#1f2328" stroke-dasharray="3 3"/>
${text(level, TOP - 10, "middle faint", "peer = 1×")}
</svg>
`;
}
