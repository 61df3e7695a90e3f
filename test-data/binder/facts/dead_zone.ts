export {};
certain;
const before = () => certain;
let certain = 1;
const after = () => certain;
function hoisted() { return certain; }
switch (certain) { case 0: let skipped = 1; case 1: skipped; }
function defaults(a = b, c = () => b, b = 1) {}
