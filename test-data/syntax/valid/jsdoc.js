/** @import { A } from "a" */
/**
 * A {@link Shape.area shape}, by me@example.com.
 * @typedef {Object} NS.Shape
 * @property {?number=} [size=1] not `a @tag`
 * @callback Visit
 * @param {...*} rest
 * @returns {function(this: A, string): !B}
 */

/**
 * @template {object} T, [U=T]
 * @param {Object[]} options
 * @param {Array.<{
 *   a: T
 * }>} options[].list
 * @param other {T}
 */
function f(options, /** @type {T} */ other) { return /** @type {const} */ (1); /** a remark */ x }
/** @extends {A<T>} */
class B {}
/** @typedef {B} Last */
