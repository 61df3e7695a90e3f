// Reduces a dump to lines of text that do not depend on numbering, order or tree shape, and compares them.
import { readData } from "./workspace.mjs";

/** @import { Comparison, Dump, DumpFile } from "./types.js" */

export const AREAS = [
  "syntax",
  "files",
  "imports",
  "symbols",
  "aliases",
  "references",
  "exports",
  "flow",
  "diagnostics",
];

/** @type {Record<string, number[]>} */
const families = readData("diagnostics.json");
const familyByCode = new Map(Object.entries(families).flatMap(([name, codes]) => codes.map((code) => [code, name])));
/** @param {number} code */
export const familyOf = (code) => familyByCode.get(code);

// In these areas TypeScript leaves out what needs types, so a subject that only the product lists is not judged.
const OPEN_AREAS = new Set(["syntax", "imports", "aliases", "references", "flow"]);
const TRANSPARENT_FLOW = new Set(["BranchLabel", "LoopLabel", "AwaitPoint", "YieldPoint"]);
const UNJUDGED_FLAGS = new Set(["ExportValue", "Transient", "Private", "Protected", "Abstract", "Static"]);

/** @param {string[]} items */
const sortedSet = (items) => [...new Set(items)].sort().join(" ");

/**
 * For each area, a map from subject to value, over the files whose paths are in `judged`. `copies` may be listed or not.
 * @param {Dump} dump
 * @param {Set<string>} judged
 */
export function factsOf({ files, symbols }, judged) {
  /** @type {Record<string, Map<string, string>>} */
  const facts = Object.fromEntries(AREAS.map((area) => [area, new Map()]));
  const copies = new Set();
  const places = symbols.map(({ declarations }) =>
    declarations.map(([file, at]) => `${files[file].path}:${at}`).sort(),
  );
  /** @param {number | null | undefined} id */
  const key = (id) => (id == null ? "none" : `${symbols[id].name}@${places[id][0] ?? "builtin"}`);

  for (const [id, symbol] of symbols.entries()) {
    if (!symbol.declarations.some(([file]) => judged.has(files[file].path))) continue;
    if (symbol.target !== undefined) facts.aliases.set(key(id), key(symbol.target));
    if (symbol.declared === false) {
      copies.add(key(id));
      continue;
    }
    const flags = sortedSet(symbol.flags.filter((flag) => !UNJUDGED_FLAGS.has(flag)));
    const value = `${flags} in ${key(symbol.parent)} at ${sortedSet(places[id])}`;
    // A parameter property is two symbols with one name and one place.
    const twins = facts.symbols.get(key(id))?.split(" | ") ?? [];
    facts.symbols.set(key(id), [...new Set([...twins, value])].sort().join(" | "));
  }

  for (const file of files) {
    facts.files.set(file.path, "loaded");
    if (!judged.has(file.path)) continue;
    /** @param {number} at */
    const place = (at) => `${file.path}:${at}`;
    const syntax = file.syntax ?? (file.syntaxErrors?.length ? "error" : "clean");
    if (syntax !== "either") facts.syntax.set(file.path, syntax);
    for (const { at, file: target } of file.imports ?? [])
      facts.imports.set(place(at), target == null ? "none" : files[target].path);
    for (const { at, symbol } of file.references ?? []) facts.references.set(place(at), key(symbol));
    // Beside `export=`, the other names come from the assigned value's type, so only `export=` is judged.
    const exportEquals = file.exports?.find(({ name }) => name === "export=");
    for (const { name, symbol } of exportEquals ? [exportEquals] : (file.exports ?? [])) {
      facts.exports.set(`${file.path} ${name}`, key(symbol));
    }
    for (const { at, code } of file.diagnostics ?? []) {
      if (familyOf(code)) facts.diagnostics.set(`${place(at)} ${familyOf(code)}`, "reported");
    }
    addFlowFacts(file, facts.flow);
  }
  return { facts, copies };
}

/**
 * For each reference and each flow node, the nearest flow nodes before it, looking through labels.
 * @param {DumpFile} file
 * @param {Map<string, string>} facts
 */
function addFlowFacts({ path, flow = [], references = [] }, facts) {
  /** @param {number[]} ids */
  const nearest = (ids) => {
    const reached = new Set(ids);
    for (const id of reached) {
      if (TRANSPARENT_FLOW.has(flow[id].kind)) for (const each of flow[id].antecedents ?? []) reached.add(each);
    }
    return [...reached].filter((id) => !TRANSPARENT_FLOW.has(flow[id].kind));
  };
  /** @param {number} id */
  const shortName = (id) =>
    [flow[id].kind, flow[id].range?.join("-"), flow[id].clauses?.join("-")].filter(Boolean).join(":");
  /** @param {number} id */
  const name = (id) =>
    flow[id].reduced ? `ReduceLabel(${sortedSet(nearest(flow[id].reduced).map(shortName))})` : shortName(id);
  const memo = new Map();
  /** @param {number[]} ids */
  const describe = (ids) => {
    if (!memo.has(String(ids))) memo.set(String(ids), sortedSet(nearest(ids).map(name)) || "Unreachable");
    return memo.get(String(ids));
  };

  /** @type {Set<number>} */
  const reached = new Set();
  for (const reference of references) {
    if (reference.flow == null) continue;
    facts.set(`${path}:${reference.at}`, describe([reference.flow]));
    reached.add(reference.flow);
  }
  /** @type {Map<string, number[]>} */
  const before = new Map();
  for (const id of reached) {
    const { kind, antecedents = [], reduced = [] } = flow[id];
    for (const each of [...antecedents, ...reduced]) reached.add(each);
    if (TRANSPARENT_FLOW.has(kind) || !antecedents.length) continue;
    const subject = `${path} ${name(id)}`;
    before.set(subject, [...(before.get(subject) ?? []), ...antecedents]);
  }
  for (const [subject, ids] of before) facts.set(subject, describe(ids));
}

/**
 * Leaves out the areas that have nothing to judge.
 * @param {Dump} expectedDump
 * @param {Dump} actualDump
 */
export function compare(expectedDump, actualDump) {
  const withFacts = expectedDump.files.filter((file) => file.syntax);
  const isBroken = withFacts.some((file) => file.syntax === "error");
  const judged = new Set(withFacts.map((file) => file.path));
  const { facts: expected, copies } = factsOf(expectedDump, judged);
  const { facts: actual } = factsOf(actualDump, judged);
  /** @type {Comparison} */
  const result = {};
  // Parsers recover differently, so a project with a syntax error is judged on that alone.
  for (const area of isBroken ? ["syntax"] : AREAS) {
    const extras = OPEN_AREAS.has(area) ? [] : [...actual[area].keys()].filter((subject) => !copies.has(subject));
    const subjects = new Set([...expected[area].keys(), ...extras]);
    const differences = [];
    for (const subject of subjects) {
      const [want, got] = [expected, actual].map((facts) => facts[area].get(subject) ?? "absent");
      if (want !== got) differences.push(`${subject}\n      tsc:    ${want}\n      tsbind: ${got}`);
    }
    if (subjects.size) result[area] = { total: subjects.size, differences };
  }
  return result;
}
