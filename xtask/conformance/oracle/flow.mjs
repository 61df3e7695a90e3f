// The part of a file's flow graph that its references reach.
import ts from "typescript";

/** @import { DumpFlowNode } from "../types.js" */
/** @import { Locator } from "./source.mjs" */

const KINDS = [
  "Unreachable",
  "Start",
  "BranchLabel",
  "LoopLabel",
  "Assignment",
  "TrueCondition",
  "FalseCondition",
  "SwitchClause",
  "ArrayMutation",
  "Call",
  "ReduceLabel",
];

export class FlowGraph {
  #locator;
  /** @type {Map<ts.FlowNode, number>} */
  #ids = new Map();

  /** @param {Locator} locator */
  constructor(locator) {
    this.#locator = locator;
  }

  /** @param {ts.FlowNode} flow */
  idOf(flow) {
    const id = this.#ids.get(flow) ?? this.#ids.size;
    this.#ids.set(flow, id);
    return id;
  }

  /** Describing a node numbers its antecedents, which the loop then reaches in turn. */
  finish() {
    const nodes = [];
    for (const flow of this.#ids.keys()) nodes.push(this.#describe(flow));
    return nodes;
  }

  /** @param {ts.FlowNode} flow */
  #describe(flow) {
    const kind = KINDS.find((name) => flow.flags & ts.FlowFlags[name]) ?? "Unknown";
    /** @param {ts.FlowNode | ts.FlowNode[] | undefined} flows */
    const ids = (flows) => [flows ?? []].flat().map((each) => this.idOf(each));
    /** @type {DumpFlowNode} */
    const node = { kind, antecedents: ids(flow.antecedent) };
    if (!flow.node || kind === "Start") return node;
    if ("antecedents" in flow.node) {
      node.reduced = ids(flow.node.antecedents);
    } else if ("switchStatement" in flow.node) {
      node.range = this.#locator.range(flow.node.switchStatement);
      node.clauses = [flow.node.clauseStart, flow.node.clauseEnd];
    } else {
      node.range = this.#locator.range(flow.node);
    }
    return node;
  }
}
