/**
 * Rewrites JavaScript so that it reports each value that its time or its addresses may depend on,
 * though no branch in the source does:
 *
 * - the index of a look-up;
 * - the operands of `/`, `%`, `**` and of comparisons;
 * - what goes into a template string, or into a built-in function, but for those known to be safe;
 * - of any other argument or result, whether it is a 32-bit integer. Engines box all other numbers,
 *   and branch to do so.
 */

type Node = Deno.lint.Node;

/** Operators that may take a time that depends on their operands. */
const ARITHMETIC = /^(\/|%|\*\*)=?$/;
const COMPARISON = /^([<>]=?|[=!]==?)$/;

const TypedArray = Object.getPrototypeOf(Uint8Array);
const GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));
const METHODS = new Set(
  [Array, ArrayBuffer, BigInt, DataView, Map, Number, RegExp, Set, String, TypedArray]
    .flatMap((type) => [type, type.prototype]).concat(JSON, Math)
    .flatMap((holder) => Object.getOwnPropertyNames(holder)),
);
/** A product, a store, and the library's own `add`. */
const SAFE = ["imul", "push", "add"];

/** The arguments of a call that a built-in of its name might branch on, or use as an address. */
function exposedArguments({ callee, arguments: all }): Node[] {
  if (callee.type === "Identifier") return GLOBALS.has(callee.name) ? all : [];
  const name = callee.property?.name;
  if (!METHODS.has(name) || SAFE.includes(name)) return [];
  return /^set(Int|Uint)/.test(name) ? all.slice(0, 1) : all;
}

function functionsAround(node: Node): string[] {
  if (!node) return [];
  const named = node.type === "FunctionDeclaration" ? node.id : node.key;
  const name = /^(FunctionDeclaration|MethodDefinition)$/.test(node.type) ? [named.name] : [];
  // A closure that a module keeps in a constant goes by that name.
  if (node.type === "VariableDeclarator" && node.parent.parent.type === "Program") {
    name.push(node.id.name);
  }
  return [...name, ...functionsAround(node.parent)];
}

/** A place in the source whose value is reported. */
export interface Site {
  /** The named functions that hold it, innermost first. */
  readonly functions: readonly string[];
  readonly text: string;
}

/**
 * Passes each value through the global `see(site, value)` or `seeForm(site, value)`. `enrol` gives a
 * site its number, or none to leave it alone. With `verdictsOnly`, a comparison reports just its
 * result.
 */
export function instrument(
  source: string,
  enrol: (site: Site) => number | undefined,
  verdictsOnly = false,
): string {
  const insertions: [at: number, text: string][] = [];
  const through = (probe: string) => (whole: Node, ...parts: Node[]) => {
    const site = { functions: functionsAround(whole), text: source.slice(...whole.range) };
    for (const { type, range } of parts) {
      const number = /^Literal|Function|Spread/.test(type) ? undefined : enrol(site);
      if (number !== undefined) {
        insertions.push([range[0], ` ${probe}(${number}, (`], [range[1], "))"]);
      }
    }
  };
  const report = through("see"), reportForm = through("seeForm");
  const visitor = {
    "MemberExpression[computed=true]": (node) => report(node, node.property),
    TemplateLiteral: (node) => report(node, ...node.expressions),
    CallExpression(node) {
      const exposed = exposedArguments(node);
      report(node, ...exposed);
      reportForm(node, ...node.arguments.slice(exposed.length));
    },
    ReturnStatement: (node) => node.argument && reportForm(node, node.argument),
    AssignmentExpression(node) {
      if (ARITHMETIC.test(node.operator)) report(node, node, node.right);
    },
    BinaryExpression(node) {
      const compares = COMPARISON.test(node.operator);
      if (compares && verdictsOnly) report(node, node);
      else if (compares || ARITHMETIC.test(node.operator)) report(node, node.left, node.right);
    },
  };
  // The linter lends its parser.
  const plugin = { name: "operands", rules: { sites: { create: () => visitor } } };
  Deno.lint.runPlugin(plugin, "module.js", source);

  let done = 0;
  const pieces = insertions.sort(([a], [b]) => a - b).map(([at, text]) =>
    source.slice(done, done = at) + text
  );
  return pieces.join("") + source.slice(done);
}
