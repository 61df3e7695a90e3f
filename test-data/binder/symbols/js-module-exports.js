function foo() {}
const bar = 1;

module.exports = {};
module.exports = exports;
module.exports = { foo, bar };
module.exports = foo;
module.exports.foo = 2;
