/** The accessors that the grammar gives each kind of node. One class serves all kinds. */

import { NodeHandle } from "./generated/api";
import { ACCESSORS } from "./generated/syntax";

function define(name: string, get: (this: NodeHandle) => unknown): void {
  Object.defineProperty(NodeHandle.prototype, name, { get, configurable: true });
}

define("text", function () {
  return this.file.text.slice(this.start, this.end);
});

for (const name of new Set(Object.values(ACCESSORS).flatMap(Object.keys))) {
  define(name, function () {
    const accessor = ACCESSORS[this.kind]?.[name];
    if (!accessor) {
      return undefined;
    }
    const [role, isList] = accessor;
    const hasRole = (child: NodeHandle) => child.role === role;
    return isList ? this.childNodes.filter(hasRole) : (this.childNodes.find(hasRole) ?? null);
  });
}
