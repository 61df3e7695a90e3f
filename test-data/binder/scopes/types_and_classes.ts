class C<T> extends Base { field = 1; static { let s; } method<U>(p: U) {} }
interface I<T> { call<V>(v: V): void }
type A<T> = T extends (infer U extends string)[] ? { [K in U]: (k: K) => void } : never;
const named = function self() {};
