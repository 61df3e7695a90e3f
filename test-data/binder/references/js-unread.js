/** @callback Unused
 * @param {A} a */
/** @callback Used
 * @param {B} b */
/** @type {Used} */
let used;
/** @returns {value is C} */
function uncalled(value) {}
/** @returns {value is D} */
function called(value) {}
called();
/** @this {E} */
function without() {}
/** @this {F} */
function within() { this; }
export class Guards {
    /** @returns {value is G} */
    static uncalled(value) {}
    /** @returns {value is H} */
    static called(value) {}
}
Guards.called();
/** @callback OfFunction
 * @param {I} i */
/** @type {OfFunction} */
const typed = (i) => {};
