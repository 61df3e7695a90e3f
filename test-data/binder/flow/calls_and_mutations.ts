assert(a), make()();
list.push(1); list[0] = 2; delete this.cache; o.p.q++;
class C extends B { constructor() { super(); this; } field = (x = 1); static { y = 1; } }
(() => { z = 1; if (z) return; z = 2; })();
const later = () => z;
