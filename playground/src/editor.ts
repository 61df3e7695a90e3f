/** The card of one file: its name, and a CodeMirror with tsbind's marks. Tab is not bound, so it always moves on. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Location, Occurrence } from "tsbind";
import { html } from "./dom";
import { Lines } from "./lines";
import type { Problem } from "./problems";
import type { SourceFile } from "./state";

export interface EditorEvents {
  /** The text changed, or the cursor was put somewhere. Tabbing through on the way to a panel is neither. */
  touched(editor: Editor): void;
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
  readonly #view: EditorView;
  #name = "";
  #lines: Lines | undefined;

  constructor({ name, text }: SourceFile, events: EditorEvents) {
    const listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) {
        this.#lines = undefined;
      }
      if (update.docChanged || update.selectionSet) {
        events.touched(this);
      }
    });
    this.#view = new EditorView({
      doc: text,
      extensions: [
        lineNumbers(),
        history(),
        indentOnInput(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        syntaxHighlighting(classHighlighter),
        byName.of([]),
        occurrences,
        listener,
        EditorView.domEventHandlers({ click: () => events.touched(this) }),
      ],
    });
    this.name = name;
    this.nameInput.addEventListener("change", () => events.renamed(this, this.nameInput.value.trim()));
    this.removeButton.addEventListener("click", () => events.removed(this));
    const heading = html("div", { class: "name" }, this.nameInput, this.removeButton);
    this.element = html("div", { class: "file" }, heading, this.#view.dom);
  }

  get name(): string {
    return this.#name;
  }

  set name(name: string) {
    this.#name = name;
    this.nameInput.value = name;
    this.removeButton.ariaLabel = `Remove ${name}`;
    this.#view.dispatch({ effects: byName.reconfigure(extensionsFor(name)) });
  }

  get lines(): Lines {
    this.#lines ??= new Lines(this.#view.state.doc.toString());
    return this.#lines;
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  set cursor(offset: number) {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) } });
  }

  focus(location?: Location): void {
    const selection = location ? { anchor: this.lines.range(location).from } : this.#view.state.selection;
    this.#view.dispatch({ selection, scrollIntoView: true });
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
