/** The flow graph of the function at the cursor. Arrows point the way that control flows. */

import type { Flow, FlowNode } from "tsbind";
import { drawGraph, type GraphEdge, type GraphNode } from "../graph";
import { hint, type Sources, spaced, type View } from "./panel";

const LONGEST_CODE = 28;

/** The caption and the look of each kind that is not an ordinary step. */
const KINDS: Record<string, [caption: string, look: string] | undefined> = {
  Start: ["start", ""],
  Unreachable: ["unreachable", ""],
  BranchLabel: ["join", ""],
  LoopLabel: ["loop", ""],
  ReduceLabel: ["after finally", ""],
  TrueCondition: ["true", "holds"],
  FalseCondition: ["false", "fails"],
  SwitchClause: ["switch clause", "choice"],
  AwaitPoint: ["await", "suspends"],
  YieldPoint: ["yield", "suspends"],
};

export function flowView({ graphs: [graph] }: Flow, sources: Sources): View {
  if (!graph) {
    return hint("No code runs here.");
  }
  const nodes = graph.nodes.map((node) => nodeOf(node, sources));
  const edges: GraphEdge[] = graph.nodes.flatMap(({ id, kind, antecedents }) =>
    antecedents.map((antecedent, index) => {
      // All ways into a loop but the first come back from its body.
      return { from: String(antecedent), to: String(id), look: kind === "LoopLabel" && index > 0 ? "dashed" : "" };
    }),
  );
  if (graph.end !== null) {
    nodes.push({ id: "end", caption: "end", look: "" });
    edges.push({ from: String(graph.end), to: "end", look: "" });
  }
  const ids = new Set(nodes.map((node) => node.id));
  const inside = edges.filter((edge) => ids.has(edge.from));
  const name = graph.name ?? "an anonymous function";
  return { subject: `of ${name}`, body: drawGraph(`Flow graph of ${name}`, nodes, inside) };
}

function nodeOf({ id, kind, location, clauses }: FlowNode, sources: Sources): GraphNode {
  const [words, look] = KINDS[kind] ?? [spaced(kind), "step"];
  const caption = clauses ? nameOfClauses(clauses) : words;
  if (!location) {
    return { id: String(id), caption, look };
  }
  const code = Array.from(sources.code(location).slice(0, 400).replace(/\s+/g, " "));
  const text = code.length > LONGEST_CODE ? `${code.slice(0, LONGEST_CODE - 1).join("")}…` : code.join("");
  return { id: String(id), caption, text, look, activate: () => sources.reveal(location) };
}

function nameOfClauses([from, to]: [number, number]): string {
  if (from === to) {
    return "no clause";
  }
  return from + 1 === to ? `clause ${to}` : `clauses ${from + 1}–${to}`;
}
