export let a; export type L = 0;
function f<T>(b = a, c: L, d: T): typeof b | typeof a { var a; type L = 1; return a as L; }
type U = 0;
type Pick1<T> = T extends (infer U)[] ? U : U;
function k() {}
class C<T> {
  [k()](k) {}
  method(@k k: T) {}
  #p = 1;
  has(o) { this.#p = 2; return #p in o && o.#q; }
}
const Decorated = @wrap(() => Inner) class Inner {};
