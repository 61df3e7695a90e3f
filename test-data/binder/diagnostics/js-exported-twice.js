/** @typedef {number} Part */
/** @typedef {number} size */
function Whole() {}
Whole.Part = class {};
Whole.size = 1;
Whole.twice = 1;
module.exports = Whole;
module.exports.twice = 2;
module.exports.once = 3;
