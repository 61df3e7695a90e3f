/** tsbind's project for the files on the page, and the answers that do not depend on the cursor. */

import { type Cycles, type Note, Project } from "tsbind";
import { type Problem, problemsOf } from "./problems";
import type { SourceFile } from "./state";

export type Omission = Pick<Note, "message" | "help">;

export interface Answers {
  project: Project;
  /** The files that are code of the project. A `tsconfig.json` is not, nor is what it excludes. */
  sources: string[];
  cycles: Cycles;
  problems: Problem[];
  /** What the problems leave out. */
  omissions: Omission[];
}

export class Analysis {
  #project: Project | undefined;
  #texts = new Map<string, string>();
  #answers: Answers | undefined;

  /** Gives the same object until a file changes. */
  of(files: SourceFile[]): Answers {
    const texts = new Map(files.map(({ name, text }) => [name, text]));
    const gone = [...this.#texts.keys()].filter((name) => !texts.has(name));
    const changed = files.filter(({ name, text }) => this.#texts.get(name) !== text);
    if (this.#answers && gone.length + changed.length === 0) {
      return this.#answers;
    }

    this.#texts = texts;
    this.#project ??= Project.open(".", { files: Object.fromEntries(texts), allowBrokenConfig: true });
    const project = this.#project;
    for (const name of gone) {
      project.delete(name);
    }
    for (const { name, text } of changed) {
      project.setText(name, text);
    }
    const [sources, cycles] = [project.files(), project.cycles()];
    const problems = problemsOf(project.diagnostics(), cycles);
    const omissions = omissionsOf([...texts.keys()], sources, [...project.notes(), ...cycles.notes]);
    this.#answers = { project, sources, cycles, problems, omissions };
    return this.#answers;
  }

  /** After a failure, the project cannot be trusted. */
  forget(): void {
    this.#project?.free();
    this.#project = undefined;
    this.#answers = undefined;
  }
}

/** tsbind's notes are about code. The page also names the files that tsbind took for neither code nor data. */
function omissionsOf(names: string[], sources: string[], notes: Note[]): Omission[] {
  const distinct = [...new Map(notes.map((note) => [note.message, note])).values()];
  const known = new Set([...sources, ...notes.flatMap((note) => note.paths)]);
  const others = names.filter((name) => !known.has(name) && !/\.jsonc?$/.test(name));
  const message = `not checked, because the project has no such source: ${others.join(", ")}`;
  return others.length > 0 ? [...distinct, { message, help: null }] : distinct;
}
