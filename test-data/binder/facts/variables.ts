import { imported } from "m";
var v; let l = 1; const c = l; using u = null; l = imported;
for (let i = 0, plain = 0; i; plain++) { const each = i; var shared; keep(() => i + each + shared); }
try {} catch (e) {}
class K {}
await c;
