new C(); E.A; Inlined.A; let t: typeof x;
const x = x, { a = b, b, c = a } = b;
for (const item of item) {}
(() => y)(); () => y; class Uses { instance = y; static now = y; }
let y;
class C { static ok = C; [C.key] = 1; }
enum E { A } const enum Inlined { A }
function f(p = p, q = r, r) {}
class Early extends N.Late { m() { N.Late; } }
namespace N { export class Late {} }
function g({ [key]: k }, key) {}
