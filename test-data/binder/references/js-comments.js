import { Base, Shape, Linked } from "./shapes";

const defaults = { size: 1 };

/**
 * @template T
 * @extends {Base<T>}
 * @implements {Shape}
 */
class Square extends Base {
  /**
   * See {@link Linked}.
   * @this {Square<T>}
   * @param {typeof defaults} options
   * @returns {?defaults} a value can stand for its type
   */
  grow(options) {
    return /** @satisfies {Shape} */ (options);
  }
}

/** @template K */
function Table() {}
/** @param {K} key a method sees the constructor's template */
Table.prototype.get = function (key) {};

/** @param {Array<Shape} broken a malformed comment leaves the code alone */
function after(broken) { return broken; }
