/** Where build.ts leaves the checked build of a module, for preload.ts. */
export const checkedPath = (name: string) =>
  new URL(`../../../target/${name}.checked.wasm`, import.meta.url);
