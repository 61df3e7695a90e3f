/** The public names. They are the same in Node and in a browser. */

export { type BoundFile, bind } from "./bind";
export { memoryUsage } from "./memory";
export { type CyclesOptions, Project, type ProjectOptions } from "./project";
export type * from "./results";
