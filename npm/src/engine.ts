/** The native addon or the WebAssembly module. Both take the same requests and give the same replies. */

export type EngineName = "native" | "wasm";

/** The engine's side of a store. `crates/node` and `crates/wasm` each export one. */
export interface Connection {
  /** Whether the engine can still answer. */
  readonly isAlive: boolean;
  call(request: Uint8Array): Uint8Array;
  free(): void;
}

export interface Engine {
  readonly name: EngineName;
  connect(): Connection;
  memoryUsage(): number;
}
