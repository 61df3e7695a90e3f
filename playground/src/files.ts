/** The column of editors. All files show at once, so that a name lights up in each of them. */

import type { Location } from "tsbind";
import { html, onSingleClick } from "./dom";
import { Editor, type EditorEvents } from "./editor";
import { faultOfName, type SourceFile, type State } from "./state";

export interface FilesEvents {
  /** A text or a name changed, or a file came or went. */
  edited(): void;
  /** Only the cursor did. */
  moved(): void;
}

export class Files implements EditorEvents {
  /** In the page's order, with those that were removed and can be restored. */
  readonly #all: Editor[] = [];
  readonly #removed = new Set<Editor>();
  /** The one with the cursor. {@link load} comes first, and there is always a file after that. */
  active!: Editor;

  constructor(
    private readonly element: HTMLElement,
    private readonly events: FilesEvents,
  ) {}

  get editors(): Editor[] {
    return this.#all.filter((editor) => !this.#removed.has(editor));
  }

  get state(): State {
    const files = this.editors.map(({ name, lines }) => ({ name, text: lines.text }));
    return { files, cursor: [this.editors.indexOf(this.active), this.active.cursor] };
  }

  /** This is no change of the visitor's, so it raises no event. */
  load({ files, cursor: [active, offset] }: State): void {
    for (const editor of this.#all.splice(0)) {
      editor.destroy();
    }
    this.element.replaceChildren();
    this.#removed.clear();
    this.#activate(files.map((file, index) => this.#append(file, index === active ? offset : 0))[active]);
  }

  add(): void {
    let number = 1;
    while (faultOfName(`file${number}.ts`, this.editors)) {
      number++;
    }
    const editor = this.#append({ name: `file${number}.ts`, text: "" }, 0);
    editor.nameInput.focus();
    editor.nameInput.select();
    this.edited(editor);
  }

  find(path: string): Editor | undefined {
    return this.editors.find((editor) => editor.name === path);
  }

  reveal(location: Location): void {
    this.find(location.path)?.focus(location);
  }

  edited(editor: Editor): void {
    this.#activate(editor);
    this.events.edited();
  }

  moved(editor: Editor): void {
    this.#activate(editor);
    this.events.moved();
  }

  renamed(editor: Editor, name: string): void {
    const others = this.editors.filter((it) => it !== editor);
    const fault = faultOfName(name, others);
    if (fault) {
      editor.refuseName(fault);
      return;
    }
    editor.name = name;
    this.edited(editor);
  }

  /** A row takes the file's place, and offers it back as it was. */
  removed(editor: Editor): void {
    const index = this.editors.indexOf(editor);
    this.#removed.add(editor);
    const restore = html(
      "button",
      { class: "restore", type: "button", "aria-label": `Restore ${editor.name}` },
      "Restore",
    );
    const words = html("span", { role: "status" }, `Removed ${editor.name}.`);
    const row = html("p", { class: "removed" }, restore, words);
    onSingleClick(restore, () => {
      const fault = faultOfName(editor.name, this.editors);
      if (fault) {
        words.textContent = `${editor.name} cannot come back yet. ${fault}`;
        return;
      }
      this.#removed.delete(editor);
      row.replaceWith(editor.element);
      editor.focus();
      this.edited(editor);
    });
    editor.element.replaceWith(row);
    restore.focus();
    this.edited(this.active === editor ? this.editors[Math.max(0, index - 1)] : this.active);
  }

  #activate(editor: Editor): void {
    this.active = editor;
    const { editors } = this;
    for (const { removeButton } of editors) {
      removeButton.disabled = editors.length === 1;
    }
  }

  #append(file: SourceFile, cursor: number): Editor {
    const editor = new Editor(file, cursor, this);
    this.#all.push(editor);
    this.element.append(editor.element);
    return editor;
  }
}
