import { imported } from "m";
const c = 1; enum E {} class C {} function f() {} namespace N { let v; }
c = 2; c++; [c] = []; (c as any) = 3;
E = C = f = N = imported = null;
