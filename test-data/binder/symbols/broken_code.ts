function before() {}
const half = ;
class { method() {} }
function after(a, ) {}
let last = 1;
