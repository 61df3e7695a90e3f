/** The column of editors. All files show at once, so that a name lights up in each of them. */

import type { Location } from "tsbind";
import { Editor, type EditorEvents } from "./editor";
import { faultOfName, type SourceFile, type State } from "./state";

export interface FilesEvents {
  changed(): void;
  /** A file is about to go, so this is a state to come back to. */
  removing(): void;
  notice(message: string): void;
}

export class Files implements EditorEvents {
  editors: Editor[] = [];
  /** The one with the cursor. {@link load} comes first, and there is always a file after that. */
  active!: Editor;

  constructor(
    private readonly element: HTMLElement,
    private readonly events: FilesEvents,
  ) {}

  get state(): State {
    const files = this.editors.map(({ name, lines }) => ({ name, text: lines.text }));
    return { files, cursor: [this.editors.indexOf(this.active), this.active.cursor] };
  }

  load({ files, cursor: [file, offset] }: State): void {
    for (const editor of this.editors.splice(0)) {
      editor.destroy();
    }
    const editors = files.map((it) => this.#append(it));
    editors[file].cursor = offset;
    this.touched(editors[file]);
  }

  add(): void {
    let number = 1;
    while (faultOfName(`file${number}.ts`, this.editors)) {
      number++;
    }
    const editor = this.#append({ name: `file${number}.ts`, text: "" });
    editor.nameInput.focus();
    editor.nameInput.select();
    this.touched(editor);
  }

  find(path: string): Editor | undefined {
    return this.editors.find((editor) => editor.name === path);
  }

  reveal(location: Location): void {
    this.find(location.path)?.focus(location);
  }

  touched(editor: Editor): void {
    this.active = editor;
    for (const { removeButton } of this.editors) {
      removeButton.disabled = this.editors.length === 1;
    }
    this.events.changed();
  }

  renamed(editor: Editor, name: string): void {
    const others = this.editors.filter((it) => it !== editor);
    const fault = faultOfName(name, others);
    editor.name = fault ? editor.name : name;
    this.events.notice(fault ?? "");
    this.touched(editor);
  }

  removed(editor: Editor): void {
    this.events.removing();
    const index = this.editors.indexOf(editor);
    this.editors.splice(index, 1);
    editor.destroy();
    const neighbour = this.editors[Math.max(0, index - 1)];
    neighbour.focus();
    this.events.notice(`Removed ${editor.name}. The browser's Back button restores it.`);
    this.touched(neighbour);
  }

  #append(file: SourceFile): Editor {
    const editor = new Editor(file, this);
    this.editors.push(editor);
    this.element.append(editor.element);
    return editor;
  }
}
