/** @typedef {number} Named */
/** @typedef {number} Inline */
/** @typedef {number} plain */
class Other {}
module.exports = { Named: Other, Inline: class {}, plain: 1 };
