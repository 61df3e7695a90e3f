/** Checks of what callers pass. WebAssembly would coerce anything, so each check names the argument and throws. */

const LARGEST_POSITION = 2 ** 32 - 1;

function describe(value: unknown): string {
  if (value === null || ["undefined", "number", "boolean"].includes(typeof value)) {
    return String(value);
  }
  if (typeof value === "object") {
    return Array.isArray(value) ? "an array" : `an instance of ${value.constructor?.name ?? "Object"}`;
  }
  return value === "" ? "an empty string" : `a ${typeof value}`;
}

function mismatch(name: string, expected: string, value: unknown): string {
  return `\`${name}\` must be ${expected}, not ${describe(value)}`;
}

export function text(name: string, value: unknown): string {
  if (typeof value !== "string") {
    throw new TypeError(mismatch(name, "a string", value));
  }
  return value;
}

export function path(name: string, value: unknown): string {
  if (typeof value !== "string" || value === "") {
    throw new TypeError(mismatch(name, "a path", value));
  }
  return value;
}

export function paths(name: string, value: unknown): string[] {
  if (!Array.isArray(value)) {
    throw new TypeError(mismatch(name, "an array of paths", value));
  }
  return Array.from(value, (item, index) => path(`${name}[${index}]`, item));
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") {
    throw new TypeError(mismatch(name, "a boolean", value));
  }
  return value;
}

/** A line or a column. */
export function position(name: string, value: unknown): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < 1 || value > LARGEST_POSITION) {
    throw new (typeof value === "number" ? RangeError : TypeError)(mismatch(name, "a whole number from 1", value));
  }
  return value;
}

/** Nothing, a line, or a line and a column. */
export function place(line: unknown, column: unknown): [line?: number, column?: number] {
  if (column !== undefined) {
    return [position("line", line), position("column", column)];
  }
  return line === undefined ? [] : [position("line", line)];
}

/** A plain object, with no keys but `known` if that is given. A `Map` is refused, since it would pass for empty. */
export function record(name: string, value: unknown, known?: string[]): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new TypeError(mismatch(name, "a plain object", value));
  }
  const stray = known && Object.keys(value as object).find((key) => !known.includes(key));
  if (stray !== undefined) {
    throw new TypeError(`\`${name}.${stray}\` is unknown; the choices are ${known?.join(", ")}`);
  }
  return value as Record<string, unknown>;
}

export function json(name: string, value: unknown): string {
  const checked = record(name, value);
  try {
    return JSON.stringify(checked);
  } catch (cause) {
    throw new TypeError(`\`${name}\` must be JSON: ${cause}`);
  }
}

export function optional<T>(check: (name: string, value: unknown) => T, name: string, value: unknown): T | undefined {
  return value === undefined ? undefined : check(name, value);
}
