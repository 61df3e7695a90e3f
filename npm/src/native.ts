/** The native addon, from the package of this platform's binary. */

import type { Connection, Engine } from "./engine";

interface Addon {
  Store: new () => Omit<Connection, "isAlive">;
}

/** @throws If the package is not installed, is of another version, or does not load on this system. */
export function nativeEngine(): Engine {
  const name = `@tsbind/${process.platform}-${process.arch}`;
  const { version } = require(`${name}/package.json`);
  if (version !== VERSION) {
    throw new Error(`tsbind is version ${VERSION}, but ${name} is version ${version}`);
  }
  const { Store }: Addon = require(`${name}/tsbind.node`);
  let peak = 0;
  return {
    name: "native",
    // A panic unwinds, and so harms no other store.
    connect: () => Object.assign(new Store(), { isAlive: true }),
    memoryUsage() {
      const { rss, heapTotal, external } = process.memoryUsage();
      peak = Math.max(peak, rss - heapTotal - external);
      return peak;
    },
  };
}

/** The build replaces this with the package's version. */
declare const VERSION: string;
