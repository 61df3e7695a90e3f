/** @import { Stream } from "stream" */

/**
 * @template T
 * @typedef {object} Box
 * @property {T} value
 * @property {string} [label]
 */

/**
 * @callback Visit
 * @param {Box<number>} box
 * @returns {void}
 */

/** @enum {number} */
const Colour = { Red: 0 };

/**
 * @overload
 * @param {string} text
 * @returns {void}
 */
/**
 * @template U
 * @param {object} options
 * @param {U} options.seed
 * @param {function(this: Stream, string): void} done
 */
const run = (options, done) => {};

/** @template V */
class List {
  /** @typedef {V[]} Items */
  size = 0;
}

module.exports = run;
