/** The statistics of dudect (Reparaz, Balasch and Verbauwhede, "Dude, is my code constant time?"). */

/** A running mean and variance, by Welford's method. */
class Moments {
  n = 0;
  mean = 0;
  #squares = 0;

  add(x: number): void {
    const delta = x - this.mean;
    this.mean += delta / ++this.n;
    this.#squares += delta * (x - this.mean);
  }

  get varianceOfMean(): number {
    return this.#squares / (this.n - 1) / this.n;
  }
}

/** Noise only adds time, so the test is repeated on the fastest shares of the measurements. */
const CROPS = [0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 1];
/** A crop with fewer measurements in either class says nothing. */
const ENOUGH = 50;

export interface Comparison {
  /** Welch's t, at the crop where it is furthest from zero. */
  readonly t: number;
  /** The difference of the two means at that crop. */
  readonly difference: number;
  readonly median: number;
}

/** Compares the times of class 0 with those of class 1, if there are enough of them. */
export function compare(
  times: readonly number[],
  classes: readonly number[],
): Comparison | undefined {
  const sorted = Float64Array.from(times).sort();
  let worst: Comparison | undefined;
  for (const crop of CROPS) {
    const limit = sorted[Math.ceil(crop * sorted.length) - 1];
    const [a, b] = [new Moments(), new Moments()];
    times.forEach((time, i) => time <= limit && (classes[i] === 0 ? a : b).add(time));
    if (Math.min(a.n, b.n) < ENOUGH) continue;
    const difference = a.mean - b.mean;
    // A coarse clock can give one time for a whole crop.
    const t = difference === 0 ? 0 : difference / Math.sqrt(a.varianceOfMean + b.varianceOfMean);
    if (worst === undefined || Math.abs(t) > Math.abs(worst.t)) {
      worst = { t, difference, median: sorted[sorted.length >> 1] };
    }
  }
  return worst;
}
