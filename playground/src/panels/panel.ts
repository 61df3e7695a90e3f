/** What the panels share. Each is a function from tsbind's answers to a {@link View}. */

import type { Location } from "tsbind";
import { byId, html } from "../dom";

export interface View {
  /** What follows the panel's title. */
  subject: string;
  body: Node;
}

/** What a panel may ask of the editors. */
export interface Sources {
  has(path: string): boolean;
  code(location: Location): string;
  reveal(location: Location): void;
}

/** A longer list would make typing slow. */
const MOST_ITEMS = 300;

export function show(panel: string, { subject, body }: View): void {
  byId(`${panel}-subject`).textContent = subject;
  byId(panel).replaceChildren(body);
}

export function hint(text: string, subject = ""): View {
  return { subject, body: html("p", { class: "faint" }, text) };
}

export function list<T>(items: T[], draw: (item: T) => Element): Element {
  const rest = items.length - MOST_ITEMS;
  const more = rest > 0 && html("li", { class: "faint" }, `and ${rest} more`);
  return html("ul", {}, ...items.slice(0, MOST_ITEMS).map(draw), more);
}

/** A button that puts the cursor at a place. A place in a built-in lib has no editor, and is only named. */
export function link(sources: Sources, location: Location, text?: string): Element {
  if (!sources.has(location.path)) {
    return html("code", {}, text ?? location.path);
  }
  const { path, line, column } = location;
  const button = html("button", { class: "link", type: "button" }, text ?? `${path}:${line}:${column}`);
  button.addEventListener("click", () => sources.reveal(location));
  return button;
}

/** `TypeAlias` and `typeAlias` as `type alias`. */
export function spaced(identifier: string): string {
  return identifier.replace(/\B[A-Z]/g, " $&").toLowerCase();
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
