// options: es5
let x;
class C { a = x; b: typeof x; c = (x) => x; constructor(x) {} }
{ function inBlock() {} }
function f(p = late) { var late; }
