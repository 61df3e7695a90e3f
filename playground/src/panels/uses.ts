/** The occurrences of the name at the cursor. */

import type { References } from "tsbind";
import { html } from "../dom";
import { count, hint, link, list, type Sources, spaced, type View } from "./panel";

export function usesView(found: References | null, sources: Sources): View {
  if (!found) {
    return hint("Put the cursor on a name to light up its declaration and its uses.");
  }
  const { name, references, isComplete } = found;
  if (references.length === 0) {
    return hint("This name leads to no declaration.", `of ${name}`);
  }
  const body = list(references, ({ role, isPossible, location }) => {
    const label = html("span", { class: "faint" }, `${isPossible ? "possible " : ""}${spaced(role)}`);
    return html("li", {}, link(sources, location), " ", label);
  });
  const caveat = isComplete ? "" : "; it takes types to be sure of some";
  return { subject: `of ${name}: ${count(references.length, "place")}${caveat}`, body };
}
