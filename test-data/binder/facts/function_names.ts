const plain = () => {}, wrapped = ((function () {})), cast = (() => {}) as any, comma = (0, () => {});
const Anonymous = class { constructor() {} }, Renamed = class Own { constructor() {} };
export default class { constructor() {} }
let target: any;
target = () => {};
(target) = () => {};
target += () => {};
target ??= () => {};
target.property = () => {};
[target = () => {}] = [];
({ key: () => {}, "a b": () => {}, 1.0: () => {}, ["quoted"]: () => {}, [target]: () => {} });
({ __proto__: () => {} });
({ ["__proto__"]: () => {} });
class Fields { #secret = () => {}; }
