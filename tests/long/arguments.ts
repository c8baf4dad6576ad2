import process from "node:process";

export function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

/** A whole number from the command line, which may be written 1000000, 1,000,000 or 1e6. */
export function readCount(text: string, name: string, min = 1): number {
  const value = Number(text.replace(/[,_]/g, "") || NaN);
  if (Number.isSafeInteger(value) && value >= min) return value;
  return refuse(`${name} must be a whole number of at least ${min}, not "${text}"`);
}

/** The items whose names contain `filter`, in either case. There must be some. */
export function matching<T extends { name: string }>(items: readonly T[], filter = ""): T[] {
  const found = items.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  if (found.length > 0) return found;
  return refuse(`"${filter}" matches none of:\n${items.map(({ name }) => name).join("\n")}`);
}
