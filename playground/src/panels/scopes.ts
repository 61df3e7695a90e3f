/** The scope tree of a file, with the scope at the cursor marked. */

import type { Binding, Scope, Scopes } from "tsbind";
import { html } from "../dom";
import { contains, type Position } from "../lines";
import { link, list, type Sources, spaced, type View } from "./panel";

/** Deeper scopes are indented no further. */
const DEEPEST = 12;

export function scopesView(path: string, { scopes }: Scopes, cursor: Position, sources: Sources): View {
  // In preorder, the last scope around a place is the innermost.
  const current = scopes.findLast((scope) => contains(scope.location, cursor));
  const body = list(scopes, (scope) => {
    const bindings = scope.bindings.map((it) => binding(it, sources));
    const item = html("li", { "aria-current": String(scope === current) }, heading(scope, sources), ...bindings);
    item.style.setProperty("--depth", String(Math.min(scope.depth, DEEPEST)));
    return item;
  });
  return { subject: `of ${path}`, body };
}

function heading(scope: Scope, sources: Sources): Element {
  const name = scope.parent !== null && scope.name ? ` ${scope.name}` : "";
  const captures = scope.function?.captures.join(", ");
  return html(
    "p",
    {},
    html("strong", {}, spaced(scope.kind) + name),
    " ",
    link(sources, scope.location, `line ${scope.location.line}`),
    captures && html("span", { class: "faint" }, ` captures ${captures}`),
  );
}

function binding({ name, declarations, variable }: Binding, sources: Sources): Element {
  const kinds = new Set(declarations.map((it) => it.kind));
  const notable = variable?.facts.filter((it) => ["reassigned", "captured", "freshPerIteration"].includes(it)) ?? [];
  return html(
    "p",
    { class: "faint" },
    "– ",
    declarations.length > 0 ? link(sources, declarations[0].location, name) : name,
    ` ${[...kinds, ...notable].map(spaced).join(", ")}`,
  );
}
