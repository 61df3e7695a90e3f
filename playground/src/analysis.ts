/** tsbind's project for the files on the page, and the answers that do not depend on the cursor. */

import { type Cycles, Project } from "tsbind";
import { type Problem, problemsOf } from "./problems";
import type { SourceFile } from "./state";

export interface Answers {
  project: Project;
  /** The files that are code of the project. A `tsconfig.json` is not, nor is what it excludes. */
  sources: string[];
  cycles: Cycles;
  problems: Problem[];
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
    const cycles = project.cycles();
    this.#answers = { project, sources: project.files(), cycles, problems: problemsOf(project.diagnostics(), cycles) };
    return this.#answers;
  }

  /** After a failure, the project cannot be trusted. */
  forget(): void {
    this.#project?.free();
    this.#project = undefined;
    this.#answers = undefined;
  }
}
