/** Checks of what callers pass. Each names the argument and throws, or gives the value as it is to cross. */

type Check<T> = (name: string, value: unknown) => T;

/** A path that is still to be made absolute. */
export class Path {
  constructor(readonly text: string) {}
}

const LARGEST_NUMBER = 2 ** 32 - 1;
const MEANINGS: unknown[] = ["Value", "Type", "Namespace", "Any"];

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

export function path(name: string, value: unknown): Path {
  if (typeof value !== "string" || value === "") {
    throw new TypeError(mismatch(name, "a path", value));
  }
  return new Path(value);
}

export function flag(name: string, value: unknown): boolean {
  if (typeof value !== "boolean") {
    throw new TypeError(mismatch(name, "a boolean", value));
  }
  return value;
}

function wholeNumber(least: number): Check<number> {
  return (name, value) => {
    if (typeof value !== "number" || !Number.isInteger(value) || value < least || value > LARGEST_NUMBER) {
      const kind = typeof value === "number" ? RangeError : TypeError;
      throw new kind(mismatch(name, `a whole number from ${least}`, value));
    }
    return value;
  };
}

/** A line or a column. */
export const position = wholeNumber(1);
export const offset = wholeNumber(0);

export function positionOrText(name: string, value: unknown): number | string {
  return typeof value === "string" ? value : position(name, value);
}

export function meaning(name: string, value: unknown): unknown {
  if (!MEANINGS.includes(value)) {
    throw new TypeError(mismatch(name, `one of ${MEANINGS.join(", ")}`, value));
  }
  return value;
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

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (name, value) => (value === undefined ? undefined : check(name, value));
}

export function list<T>(check: Check<T>): Check<T[]> {
  return (name, value) => {
    if (!Array.isArray(value)) {
      throw new TypeError(mismatch(name, "an array", value));
    }
    return Array.from(value, (item, index) => check(`${name}[${index}]`, item));
  };
}

/** It gives the fields as a list, in the order of `checks`. */
export function object(checks: Record<string, Check<unknown>>): Check<unknown[]> {
  return (name, value) => {
    const given = record(name, value, Object.keys(checks));
    return Object.entries(checks).map(([key, check]) => check(`${name}.${key}`, given[key]));
  };
}

export function instance(kind: abstract new (...args: never[]) => unknown): Check<unknown> {
  return (name, value) => {
    if (!(value instanceof kind)) {
      throw new TypeError(mismatch(name, `a ${kind.name}`, value));
    }
    return value;
  };
}
