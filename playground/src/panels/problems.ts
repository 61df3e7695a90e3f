/** Early reads and diagnostics, each with its related places and its help. */

import { html } from "../dom";
import type { Problem } from "../problems";
import { count, hint, link, list, type Sources, type View } from "./panel";

export function problemsView(problems: Problem[], sources: Sources): View {
  if (problems.length === 0) {
    return hint("No broken names, imports or early reads. tsbind checks no types.", "none");
  }
  return { subject: count(problems.length, "problem"), body: list(problems, (problem) => item(problem, sources)) };
}

function item({ severity, label, message, location, related, help }: Problem, sources: Sources): Element {
  const notes = related.map(({ message, locations }) => {
    const chain = locations.flatMap((it, index) => [index > 0 ? " → " : " ", link(sources, it)]);
    return html("p", { class: "faint" }, ...withCode(message), ...chain);
  });
  return html(
    "li",
    {},
    html("p", {}, html("strong", { class: severity }, label), " ", location && link(sources, location)),
    html("p", {}, ...withCode(message)),
    ...notes,
    help && html("p", {}, html("strong", {}, "help: "), ...withCode(help)),
  );
}

/** Messages put code between backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}
