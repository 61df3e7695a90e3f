/** What there is to know about the engine. */

import type { EngineName } from "./engine";
import { platform } from "./platform";

/** Which engine answers: the native addon where it is installed, or else WebAssembly. */
export function engine(): EngineName {
  return platform.engine().name;
}

/** The bytes that the engine has reserved. What a freed project held is used again, but the figure never falls. */
export function memoryUsage(): number {
  return platform.engine().memoryUsage();
}
