let a; var a; class a {}
enum E {} interface E {}
function f(p, p) {}
function g<T, T>() {}
export default 1;
export default function () {}
export interface Partly {} interface Partly {}
{ let crossed; { var crossed; } }
try {} catch (e) { let e; }
class C { m() {} m = 1; p; constructor(public p) {} #x; static #x; get ok() {} set ok(v) {} }
interface I { a: 1; a: 1 }
const o = { m() {}, m() {} };
function overload(): void; export function overload() {}
