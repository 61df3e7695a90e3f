interface Box<T> { value?: T; (x: T): T; new (): Box<T>; __call(): void }
interface Box<T> { open(): void }
type Getters<T> = { [K in keyof T as `get${K}`]: () => T[K] };
type First<T> = T extends [infer Head, ...infer _] ? Head : never;
type Make = new (options: { deep: true }) => object;
const point = { x: 1, y, move() {}, get length() { return 0; }, [-1]: 0, ...rest };
