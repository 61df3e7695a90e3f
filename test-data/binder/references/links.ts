const gap = 0;
/** Adds {@link gap}. */
function add(gap: number) {}
/** Takes {@link gap}. */
const take = (gap: number) => {};
/** Is not {@link gap}. */
let other;
