/** The card of one file: its name, and a CodeMirror with tsbind's marks. Tab is not bound, so it always moves on. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Location, Occurrence } from "tsbind";
import { html, onSingleClick } from "./dom";
import { Lines } from "./lines";
import type { Problem } from "./problems";
import type { SourceFile } from "./state";

export interface EditorEvents {
  edited(editor: Editor): void;
  /** The cursor was put somewhere. Tabbing through on the way to a panel does not do that. */
  moved(editor: Editor): void;
  renamed(editor: Editor, name: string): void;
  removed(editor: Editor): void;
}

const setOccurrences = StateEffect.define<DecorationSet>();

const occurrences = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, change) => change.effects.find((it) => it.is(setOccurrences))?.value ?? marks.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

const byName = new Compartment();

function extensionsFor(name: string) {
  return [
    javascript({ typescript: /\.[cm]?tsx?$/.test(name), jsx: !/\.[cm]?ts$/.test(name) }),
    EditorView.contentAttributes.of({ "aria-label": `Text of ${name}` }),
  ];
}

export class Editor {
  readonly element: HTMLElement;
  readonly nameInput = html("input", { "aria-label": "File name", spellcheck: "false" });
  readonly removeButton = html("button", { type: "button" }, "Remove");
  readonly #fault = html("p", { class: "fault error", role: "alert" });
  readonly #view: EditorView;
  #name = "";
  #lines: Lines | undefined;

  constructor({ name, text }: SourceFile, cursor: number, events: EditorEvents) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) {
        this.#lines = undefined;
        events.edited(this);
      } else if (update.selectionSet) {
        events.moved(this);
      }
    });
    const doc = EditorState.create({ doc: text }).doc;
    this.#view = new EditorView({
      doc,
      selection: { anchor: Math.min(cursor, doc.length) },
      extensions: [
        lineNumbers(),
        history(),
        indentOnInput(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(classHighlighter),
        byName.of([]),
        occurrences,
        listener,
        EditorView.domEventHandlers({ click: () => events.moved(this) }),
      ],
    });
    this.name = name;
    this.nameInput.addEventListener("change", () => events.renamed(this, this.nameInput.value.trim()));
    this.nameInput.addEventListener("keydown", ({ key }) => key === "Escape" && events.renamed(this, this.name));
    onSingleClick(this.removeButton, () => events.removed(this));
    const heading = html("div", { class: "name" }, this.nameInput, this.removeButton);
    this.element = html("div", { class: "file" }, heading, this.#fault, this.#view.dom);
  }

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    this.#name = name;
    this.nameInput.value = name;
    this.nameInput.ariaInvalid = null;
    this.#fault.textContent = "";
    this.removeButton.ariaLabel = `Remove ${name}`;
    this.#view.dispatch({ effects: byName.reconfigure(extensionsFor(name)) });
  }

  /** Leaves what was typed in the field, to be mended, with the reason below it. */
  refuseName(fault: string): void {
    this.nameInput.ariaInvalid = "true";
    this.#fault.textContent = `${fault} The file is still ${this.name}.`;
    this.#fault.scrollIntoView({ block: "nearest" });
  }

  get lines(): Lines {
    this.#lines ??= new Lines(this.#view.state.doc.toString());
    return this.#lines;
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  /** Shows the cursor, after moving it if there is a place. */
  focus(location?: Location): void {
    const anchor = location ? this.lines.range(location).from : this.cursor;
    const effects = EditorView.scrollIntoView(anchor, { yMargin: 60 });
    this.#view.dispatch({ selection: location && { anchor }, effects });
    this.#view.focus();
  }

  showProblems(problems: Problem[]): void {
    const marks = problems.flatMap(({ location, severity, message }) =>
      location?.path === this.name ? [{ ...this.lines.range(location), severity, message }] : [],
    );
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  showOccurrences(all: Occurrence[]): void {
    const own = all.filter((it) => it.location.path === this.name);
    const marks = own.flatMap(({ location, role, isPossible }) => {
      const { from, to } = this.lines.range(location);
      const mark = Decoration.mark({ class: `occurrence ${isPossible ? "possible" : role}` });
      return from < to ? [mark.range(from, to)] : [];
    });
    this.#view.dispatch({ effects: setOccurrences.of(Decoration.set(marks, true)) });
  }

  destroy(): void {
    this.#view.destroy();
    this.element.remove();
  }
}
