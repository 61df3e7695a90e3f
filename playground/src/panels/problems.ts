/** Early reads and diagnostics, each with its related places and its help, and then what was not checked. */

import type { Answers, Omission } from "../analysis";
import { html } from "../dom";
import type { Problem } from "../problems";
import { count, hint, link, list, type Sources, type View } from "./panel";

export function problemsView({ problems, omissions }: Answers, sources: Sources): View {
  const where = omissions.length > 0 ? " in what was checked" : "";
  const found =
    problems.length > 0
      ? { subject: count(problems.length, "problem"), body: list(problems, (problem) => item(problem, sources)) }
      : hint(`No broken names, imports or early reads${where}. tsbind checks no types.`, `none${where}`);
  if (omissions.length === 0) {
    return found;
  }
  const body = html("div", {}, found.body, list(omissions, note));
  return { subject: `${found.subject}, ${count(omissions.length, "note")}`, body };
}

function note({ message, help }: Omission): Element {
  const words = html("p", {}, html("strong", { class: "warning" }, "note: "), ...withCode(message));
  return html("li", { class: "note" }, words, helpLine(help));
}

function helpLine(help: string | null): Element | null {
  return help ? html("p", {}, html("strong", {}, "help: "), ...withCode(help)) : null;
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
    helpLine(help),
  );
}

/** Messages put code between backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}
