type A = | keyof T[] | (B & C.D<E>)["k"] | -1 | null;
type F = abstract new ({ a }: T) => (b) => void;
type C = T extends [infer H extends string, ...infer R] ? H : T extends U ? 1 : never;
type M = { -readonly [K in keyof T as `get${K}`]+?: T[K] };
type U = [a?: T, ...b: U[]] | [T?];
type I = typeof import("m", { with: { "resolution-mode": "import" } }).A.B<typeof this.x>;
