import { imported } from "m";
type Both = 1;
const Both = 2;
namespace N { export type T = Both; export const v = Both; export namespace M { export let w; } }
let a: N.T = N.v, b: typeof N.M.w, c: imported.T, d: import("m").T;
N.M.w = a.notRecorded;
enum E { A, B = A }
export default class Main { self: Main = new Main(); }
export { a as renamed };
renamed;
/** See {@link N.v}. */
function guard(x): x is Both {}
namespace Split { export const one = two; } namespace Split { export const two = one; }
namespace Whole { export import inner = N.M; inner; a; }
