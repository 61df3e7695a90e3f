a = b ??= c || d && e | f ^ g & h == i >= j >>> k + l * m ** n ** o, p;
x = a ? b : c ? d : e;
!-typeof void ++x, y--;
a?.b!.c?.[0]?.(1)!; (a?.b).c;
new A.B<T>(...args).c; new new.target; import("m"); import.meta.url;
tag<T>`\u${1}b${`c`}`; /[/]\//gu.test(s) / 2; a?.5:0x1Fn;
({ a, b = 1, [c]: 2, "d"() {}, async *e() { yield* f }, get g() { return 1 }, ...h });
[, x as const, <T>y satisfies U];
\u0061b + ñ + a.\u0069f;
