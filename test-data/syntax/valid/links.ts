/** No link, so no node. @param {A} a */
let a;
/** @param {A} b See {@linkcode A#m} and {@link B.c | text}. */
let b;
