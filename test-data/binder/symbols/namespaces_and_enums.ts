namespace Types { export interface Only {} }
namespace Values.Deep { export const shown = 1; const hidden = 2; }
namespace merged { export type T = 1; }
function merged() {}
namespace merged { export let extra; }
enum Color { Red, "dark green" }
enum Color { Blue = 2 }
const enum Flag { On }
declare namespace Ambient { let all; namespace ByName { type T = 1; export { T }; } }
declare module "library" { export default function (): void; }
declare module "*.css";
