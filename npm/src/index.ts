/** The public names. They are the same in Node and in a browser. */

import "./tree";

export { bind } from "./bind";
export type { EngineName } from "./engine";
export type * from "./generated/api";
export type * as syntax from "./generated/syntax";
export type { SyntaxKind, SyntaxNode } from "./generated/syntax";
export type * from "./options";
export { Project, Workspace } from "./project";
export type * from "./results";
export { engine, memoryUsage } from "./status";
