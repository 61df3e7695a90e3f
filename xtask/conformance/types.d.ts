// The data that the scripts exchange. The format of a dump is described in docs/conformance.md.

export interface Dump {
  files: DumpFile[];
  symbols: DumpSymbol[];
}

export interface DumpFile {
  path: string;
  /** Only in TypeScript's dump, on each file that is judged. */
  syntax?: SyntaxVerdict;
  syntaxErrors?: number[];
  imports?: { at: number; file: number | null }[];
  references?: DumpReference[];
  flow?: DumpFlowNode[];
  exports?: { name: string; symbol: number | null }[] | null;
  diagnostics?: { at: number; code: number }[];
}

export type SyntaxVerdict = "clean" | "error" | "either";

export interface DumpReference {
  at: number;
  symbol: number | null;
  flow?: number | null;
}

export interface DumpFlowNode {
  kind: string;
  antecedents?: number[];
  range?: [number, number];
  clauses?: [number, number];
  reduced?: number[];
}

export interface DumpSymbol {
  name: string;
  flags: string[];
  declarations: [file: number, at: number][];
  parent?: number | null;
  target?: number | null;
  /** Only in TypeScript's dump: false for the copies that its checker makes while it resolves aliases. */
  declared?: boolean;
}

/** By area: how many facts were judged, and a description of each that differs. */
export type Comparison = Record<string, { total: number; differences: string[] }>;

/** An entry of projects.json. The first package holds the sources, and the patterns are relative to it. */
export interface NpmProject {
  packages: string[];
  /** The day as of which they are installed, for a package that is newer than the usual one. */
  asOf?: string;
  include: string[];
  exclude?: string[];
  compilerOptions: object;
}

/** Something to judge. Jobs of one group are scored together. */
export type Job = { group: string; name: string } & (
  | { caseFile: string }
  | { project: NpmProject }
  | { tsconfig: string }
);

export interface Judged {
  job: Job;
  tsconfig: string;
  areas: Comparison;
  crash?: string;
}

/** A job that could not be laid out, or on which TypeScript itself failed. */
export interface Skipped {
  job: Job;
  reason: string;
}

export interface Score {
  group: string;
  area: string;
  right: number;
  total: number;
  percent: number;
}

/** The arguments of `cargo xtask conformance`, which documents them. */
export interface Options {
  bin: string;
  cases: string | null;
  project: string | null;
  oracle: string | null;
  filter: string | null;
  language: "ts" | "js" | null;
  areas: string[];
  show: number;
  min: number | null;
  floors: "check" | "update" | null;
}
