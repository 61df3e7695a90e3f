/** The import graph, with each edge marked across which a value is read too early. */

import type { EarlyRead, Import } from "tsbind";
import type { Answers } from "../analysis";
import { drawGraph, type GraphEdge } from "../graph";
import { count, hint, type Sources, type View } from "./panel";

export function importsView({ project, sources: paths, cycles }: Answers, sources: Sources): View {
  if (paths.length === 0) {
    return hint("The project has no source files.");
  }
  const verdicts = new Map(cycles.cycles.flatMap(({ files, verdict }) => files.map((file) => [file, verdict])));
  const nodes = paths.map((path) => ({
    id: path,
    text: path,
    look: verdicts.has(path) ? "step" : "",
    activate: () => sources.reveal({ path, line: 1, column: 1, endLine: 1, endColumn: 1 }),
  }));
  const edges = paths.flatMap((from) => {
    const imports = project.imports(from);
    const targets = paths.filter((to) => imports.some((it) => it.target === to));
    return targets.map((to) => {
      const between = imports.filter((it) => it.target === to);
      return { from, to, ...edgeOf(between, cycles.earlyReads) };
    });
  });
  const summary = ["breaks", "fragile", "harmless"].flatMap((verdict) => {
    const number = cycles.cycles.filter((it) => it.verdict === verdict).length;
    return number === 0 ? [] : [count(number, `${verdict === "breaks" ? "breaking" : verdict} cycle`)];
  });
  return { subject: summary.join(", ") || "no cycles", body: drawGraph("Import graph", nodes, edges) };
}

/** One edge stands for all the imports of one file by another. */
function edgeOf(imports: Import[], reads: EarlyRead[]): Pick<GraphEdge, "label" | "look"> {
  const across = reads.filter(({ backEdge }) =>
    imports.some(({ location }) => JSON.stringify(location) === JSON.stringify(backEdge)),
  );
  if (across.some((read) => read.certainty === "certain")) {
    return { label: "breaks at load", look: "breaks" };
  }
  if (across.length > 0) {
    return { label: "may break", look: "fragile" };
  }
  if (imports.every((it) => it.isErased)) {
    return { label: "erased", look: "dashed" };
  }
  return imports.every((it) => it.isErased || it.kind === "Dynamic")
    ? { label: "later", look: "dashed" }
    : { look: "" };
}
