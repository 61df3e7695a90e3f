import first, { second as renamed, type Third, "not a name" as fourth } from "a";
import type * as types from "b";
import whole = require("c");
export import inner = whole.inner;
export { first, renamed as other };
export type { Fifth } from "d";
export * from "e";
export * as all from "f";
export const [value] = [1];
export default class Main {}
declare global { var flag: boolean; }
declare module "a" { interface Added {} }
