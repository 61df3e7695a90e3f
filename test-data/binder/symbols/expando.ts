function format() {}
format.width = 80;
format.reset = () => {};

export const parse = () => {};
parse.strict = true;

// Only functions take properties in TypeScript.
const plain: any = {};
plain.ignored = 1;
format.prototype.ignored = 1;
