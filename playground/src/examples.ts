/** The examples in the menu. The page opens on the first. */

import type { State } from "./state";

export interface Example {
  title: string;
  state: State;
}

/** Each file of the fixture starts with `//- NAME`, and `‸` is the cursor. */
function example(title: string, fixture: string): Example {
  const marked = fixture.split("\n//- ").slice(1);
  const files = marked.map((file) => {
    const [name, ...lines] = file.trimEnd().split("\n");
    return { name, text: lines.join("\n") };
  });
  const file = files.findIndex(({ text }) => text.includes("‸"));
  const offset = files[file].text.indexOf("‸");
  files[file].text = files[file].text.replace("‸", "");
  return { title, state: { files, cursor: [file, offset] } };
}

export const EXAMPLES = [
  example(
    "A barrel that breaks at load",
    `
//- main.ts
import { Circle, type Shape } from "./shapes";

function largest(shapes: Sh‸ape[]) {
  let best: Shape | undefined;
  for (const shape of shapes) {
    if (!best || shape.area() > best.area()) best = shape;
  }
  return best;
}

console.log(largest([new Circle(1), new Circle(2)]));
//- shapes/index.ts
export * from "./circle";
export * from "./shape";
//- shapes/circle.ts
// tsc accepts this, and Node throws. Try "./shape".
import { Shape } from "./index";

export class Circle extends Shape {
  constructor(readonly radius: number) {
    super();
  }
  area() {
    return Math.PI * this.radius ** 2;
  }
}
//- shapes/shape.ts
export abstract class Shape {
  abstract area(): number;
}`,
  ),
  example(
    "A harmless cycle",
    `
//- main.ts
import { isEven } from "./even";

// Add a call of isEven(1) to the top level of odd.ts.
console.log(isEven(10));
//- even.ts
import { isOdd } from "./odd";
import { Count } from "./types";

export const isEven = (n: Count): boolean =>
  n === 0 || isO‸dd(n - 1);
//- odd.ts
import { isEven } from "./even";

export const isOdd = (n: number): boolean =>
  n !== 0 && isEven(n - 1);
//- types.ts
export type Count = number;`,
  ),
  example(
    "A CommonJS cycle",
    `
//- main.js
const { settings } = require("./settings");

console.log(settings);
//- settings.js
const { log } = require("./logger");

exports.settings = { level: "debug" };
log("settings are ready");
//- logger.js
// This runs while settings.js has exported nothing.
const { sett‸ings } = require("./settings");

exports.log = (message) => {
  if (settings.level === "debug") console.log(message);
};`,
  ),
  example(
    "Broken names and imports",
    `
//- checkout.ts
import { totl, type Item } from "./cart";
import { tax } from "./taxes";

export function checkout(it‸ems: Item[]) {
  const price = totl(items) * rate;
  const rate = 1 + tax;
  return items.length > 0 ? prise : 0;
}
//- cart.ts
export interface Item {
  price: number;
}

export function total(items: Item[]) {
  return items.reduce((sum, item) => sum + item.price, 0);
}
//- tsconfig.json
{
  "compilerOptions": { "lib": ["es2022"], "strict": true }
}`,
  ),
  example(
    "Flow through try, await and switch",
    `
//- download.ts
export async function download(url: string) {
  let body: string | undefined;
  while (bo‸dy === undefined) {
    try {
      const response = await fetch(url);
      switch (response.status) {
        case 200:
          body = await response.text();
          break;
        case 404:
          return null;
      }
    } finally {
      console.log("asked for", url);
    }
  }
  return body;
}`,
  ),
];
