// options: sloppy
const arrow = () => {}, { fallback = function () {} } = { key: () => 1, own: function kept() {} };
assigned = async function () { throw 1; };
function outer(flag) { if (flag) return () => [this, arguments]; }
function* plain() { return function () { this; }; }
class C { constructor() {} field = () => this; static {} get value() { return 1; } }
(function () { with (arrow) assigned; })();
