// options: sloppy
var interface, eval; with (a) delete b;
function strict() { "use strict"; var package; arguments = 1; with (a) delete b; label: var v; }
class C { m(eval) { let yield; } #constructor; }
const named = async function await() { let free: await; };
