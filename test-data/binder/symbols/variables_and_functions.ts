var a = 1, a;
let { b, c: [d, , ...e] = [] } = source;
using f = open();
function over(x: string): void;
function over(x: any, { y }: any = {}, ...rest: any[]) {}
const g = function named() {}, h = () => {};
try {} catch ({ message }) {}
