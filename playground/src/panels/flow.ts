/** The flow graph of the function at the cursor. Arrows point the way that control flows. */

import type { Flow, FlowExit, FlowGraph, FlowNode, Location } from "tsbind";
import { html } from "../dom";
import { drawGraph, type GraphEdge, type GraphNode } from "../graph";
import { hint, type Sources, spaced, type View } from "./panel";

const LONGEST_CODE = 24;

interface Kind {
  caption: string;
  look: string;
  /** For the legend, where the caption does not say it all. */
  meaning?: string;
}

const KINDS: Record<string, Kind | undefined> = {
  Start: { caption: "start", look: "" },
  BranchLabel: { caption: "join", look: "", meaning: "branches meet again here" },
  LoopLabel: { caption: "loop", look: "", meaning: "each round starts here; dashed arrows come back for the next" },
  ReduceLabel: { caption: "after finally", look: "", meaning: "one way on from the end of a finally block" },
  TrueCondition: { caption: "true", look: "holds" },
  FalseCondition: { caption: "false", look: "fails" },
  SwitchClause: { caption: "case", look: "choice" },
  Call: { caption: "call", look: "step", meaning: "it may assert something, or never return" },
  AwaitPoint: { caption: "await", look: "suspends", meaning: "other code may run before this goes on" },
  YieldPoint: { caption: "yield", look: "suspends", meaning: "other code may run before this goes on" },
};

export function flowView({ graphs: [graph] }: Flow, sources: Sources): View {
  if (!graph) {
    return hint("No code runs here.");
  }
  const edges = [...graph.nodes.flatMap(edgesInto), ...graph.exits.flatMap(edgesOfExit)];
  if (graph.end !== null) {
    edges.push({ from: String(graph.end), to: "end", look: "" });
  }
  const nodes = [
    ...graph.nodes.map((node) => nodeOf(node, sources)),
    ...graph.exits.map((exit) => nodeOfExit(exit, sources)),
    ...destinations(graph, sources).filter(({ id }) => edges.some(({ to }) => to === id)),
  ];
  const ids = new Set(nodes.map((node) => node.id));
  const inside = edges.filter((edge) => ids.has(edge.from));
  const name = graph.name ?? "an anonymous function";
  const drawing = drawGraph(`Flow graph of ${name}`, nodes, inside);
  return { subject: `of ${name}`, body: html("div", {}, drawing, legend(graph, inside)) };
}

function edgesInto({ id, kind, antecedents }: FlowNode): GraphEdge[] {
  // All ways into a loop but the first come back from its body.
  const look = (index: number) => (kind === "LoopLabel" && index > 0 ? "dashed" : "");
  return antecedents.map((antecedent, index) => ({ from: String(antecedent), to: String(id), look: look(index) }));
}

function edgesOfExit({ kind, location, antecedent, catch: clause }: FlowExit): GraphEdge[] {
  const to = kind === "Return" ? "end" : clause ? idAt(clause) : "thrown";
  return [
    { from: String(antecedent), to: idAt(location), look: "" },
    { from: idAt(location), to, look: "" },
  ];
}

function idAt({ line, column }: Location): string {
  return `${line}:${column}`;
}

/** Where the exits can lead. */
function destinations({ exits }: FlowGraph, sources: Sources): GraphNode[] {
  const clauses = new Map(exits.flatMap(({ catch: clause }) => (clause ? [[idAt(clause), clause]] : [])));
  const caught = Array.from(clauses, ([id, clause]) => {
    return { id, caption: `caught on line ${clause.line}`, look: "", activate: () => sources.reveal(clause) };
  });
  return [{ id: "end", caption: "end", look: "" }, { id: "thrown", caption: "thrown out", look: "fails" }, ...caught];
}

function nodeOf({ id, kind, location, clauses, cases }: FlowNode, sources: Sources): GraphNode {
  const { caption, look, meaning } = KINDS[kind] ?? { caption: spaced(kind), look: "step" };
  const node = { id: String(id), caption, look, tip: meaning };
  if (!location) {
    return node;
  }
  if (!clauses) {
    return { ...node, text: brief(sources.code(location)), activate: () => sources.reveal(location) };
  }
  const activate = () => sources.reveal(cases[0] ?? location);
  const tested = cases.map((it) => (it ? sources.code(it) : "default")).join(", ");
  return tested ? { ...node, text: brief(tested), activate } : { ...node, caption: "no case", activate };
}

function nodeOfExit({ location }: FlowExit, sources: Sources): GraphNode {
  const text = brief(sources.code(location));
  return { id: idAt(location), text, look: "exit", activate: () => sources.reveal(location) };
}

function brief(code: string): string {
  const letters = Array.from(code.slice(0, 400).replace(/\s+/g, " "));
  return letters.length > LONGEST_CODE ? `${letters.slice(0, LONGEST_CODE - 1).join("")}…` : letters.join("");
}

/** Explains what this graph has. */
function legend({ nodes }: FlowGraph, edges: GraphEdge[]): Element {
  const kinds = [...new Set(nodes.map((node) => KINDS[node.kind]))];
  const rows = kinds.flatMap((kind) => (kind?.meaning ? [[kind.caption, kind.meaning]] : []));
  const sources = new Set(edges.map((edge) => edge.from));
  if (nodes.some(({ id }) => !sources.has(String(id)))) {
    rows.push(["no arrow out", "a branch inside an expression that changes nothing, or a way out through finally"]);
  }
  const items = rows.map(([term, meaning]) => html("li", {}, html("strong", {}, term), `: ${meaning}.`));
  return html("ul", { class: "legend" }, ...items);
}
