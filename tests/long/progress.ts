import process from "node:process";

export const count = (n: number): string => n.toLocaleString("en-US");

/** A progress line on stderr: rewritten each second on a terminal, and repeated seldom in a log. */
export function progress(label: string, total: number): (done: number) => void {
  const { isTTY } = process.stderr;
  const start = performance.now();
  let shown = start;
  return (done) => {
    const now = performance.now();
    if (done === total && isTTY) process.stderr.write("\r\x1b[K");
    if (done === total || now - shown < (isTTY ? 1000 : 10_000)) return;
    shown = now;
    const left = Math.round((now - start) / done * (total - done) / 1000);
    const line = `${label}: ${count(done)} of ${count(total)}, about ${count(left)} s to go`;
    process.stderr.write(isTTY ? `\r${line}\x1b[K` : `${line}\n`);
  };
}
