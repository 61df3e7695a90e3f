// A comment.
/**
 * Text {@link a}.
 * @type {A |
 *   B} more
 */
let async = a >>= `x${/}/}y` + <p>it's</p>;
