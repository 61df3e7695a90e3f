import { Engine } from "./engine";

/** The bytes that WebAssembly has reserved. What a freed project held is used again, but the figure never falls. */
export function memoryUsage(): number {
  return Engine.current().memory.buffer.byteLength;
}
