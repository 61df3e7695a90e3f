export {};
const Array = [];
let a = Array, b = Object;
a = b; a += 1; a++; a ||= b;
[a, { b, c: a = 1 }] = [{ a }];
for (a of later()) (b as any) = 0;
function later() { return [arguments, () => arguments, hoisted]; var hoisted; }
const f = function self() { self; }, K = class Own { m() { Own; } };
self; Own;
