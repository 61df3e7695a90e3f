let [[inner] = [inner]] = [];
let [[[deep]] = [[deep]], after = deep] = [];
function parameters([[own] = [own]] = [[own]], later = own) {}
try {} catch ([first = second, second, third = second]) {}
class Base extends Base {}
class Mixed extends mix(() => Mixed, (() => Mixed)()) { static self = Mixed; method() { Mixed; } }
(class Named extends Named {});
class Keyed { [Keyed.key]() {} static copy = class { [Keyed.key]() {} }; }
(function once() { late; })();
const again = (function escapes() { late; return escapes; })();
let late;
