f<T>(x); a < b > c; a < b >= c; f<T>; f<<T>() => T>();
(a, b); (a, b) => a; (a = (b)) => a; async(x); async (x) => x; async x => x;
<T>(x); <T>(x: T): x is U => x;
a ? (b) : c => d;
a ? (b): c => d : e;
type
Name
declare
let
x
async
function f() {}
