/**
 * @param {Array<string a
 * @param {`} b
 * @returns {T}
 */
function f(a, b) {}
