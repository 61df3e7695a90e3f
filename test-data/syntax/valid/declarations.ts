@sealed export default abstract class A<const in out T = U> extends B<T> implements C, D {
    static #count = 0;
    @log accessor name?: string;
    constructor(@inject private readonly x: X, ...rest) { super(#count in x) }
    static { }
    get [key](): T;
    static async *static() {}
    [key: string]: unknown;
}
interface I extends J { (): void; new (): I; readonly p?: T; m<T>(this: I): asserts this }
declare const enum E { A = 1, "b" }
namespace A.B { export function* f(): T; }
declare module "m";
declare global {}
