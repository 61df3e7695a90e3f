/** Opening and freeing a project or a workspace. Their questions and changes are generated. */

import * as check from "./arguments";
import type { Connection } from "./engine";
import { Repository } from "./generated/api";
import type { ProjectOptions, WorkspaceOptions } from "./options";
import { type Paths, platform } from "./platform";
import { Store } from "./store";

/** Files that are given lie in a folder of their own, unless their paths are absolute. */
const IN_MEMORY: Paths = {
  currentFolder: () => "/project",
  resolve: (folder, path) => (/^([a-z]:)?[\\/]/i.test(path) ? path : `${folder}/${path}`),
};

function givenFiles(name: string, files: unknown): unknown[] {
  return Object.entries(check.record(name, files)).map(([path, text]) => [
    check.path(`a key of ${name}`, path),
    check.text(`${name}[${JSON.stringify(path)}]`, text),
  ]);
}

const OPTIONS = {
  files: check.optional(givenFiles),
  compilerOptions: check.optional(check.json),
  libDir: check.optional(check.path),
  checkOnce: check.optional(check.flag),
};

class ProjectStore extends Store {
  readonly #paths: Paths;
  readonly #base: string;
  #connection: Connection | undefined;

  constructor(isWhole: boolean, path: unknown, options: unknown) {
    super();
    const root = check.path("path", path);
    const known = isWhole ? OPTIONS : { ...OPTIONS, allowBrokenConfig: check.optional(check.flag) };
    const [files, compilerOptions, libDir, checkOnce, allowBrokenConfig] = check.object(known)("options", options);
    const paths = files ? IN_MEMORY : platform.disk;
    if (!paths) {
      throw new TypeError("`options.files` is needed, since there is no disk here");
    }
    this.#paths = paths;
    this.#base = paths.currentFolder();
    this.#connection = platform.engine().connect();
    const opening = [isWhole, this.#base, root, files, compilerOptions, libDir, !!allowBrokenConfig, !!checkOnce];
    this.ask("Store", "open", 0, 0, [opening]);
  }

  free(): void {
    this.expire();
    this.#connection?.free();
    this.#connection = undefined;
  }

  protected override connect(): Connection {
    if (!this.#connection) {
      throw new Error("this project has been freed");
    }
    return this.#connection;
  }

  protected override resolve(path: string): string {
    return this.#paths.resolve(this.#base, path);
  }
}

/**
 * What a project and a workspace have in common. Nothing is read or bound until it is asked for, and after a change only
 * the changed files are bound again.
 *
 * Paths, in arguments and in results, start from the folder that was current when it was opened. Lines and columns
 * count from 1, and columns count UTF-16 code units.
 */
export class Opened extends Repository {
  readonly #store: ProjectStore;

  /** @internal */
  protected constructor(isWhole: boolean, path: unknown, options: unknown) {
    const store = new ProjectStore(isWhole, path, options);
    super(store);
    this.#store = store;
  }

  /** Frees its memory now, without waiting for the garbage collector. Any later question throws. */
  free(): void {
    this.#store.free();
  }
}

/** Files that are compiled together. */
export class Project extends Opened {
  /**
   * Opens what the path stands for in `tsbind check`: a configuration under any name, a folder, or one source file.
   *
   * @throws If the configuration is missing or broken, or matches no files.
   */
  static open(path: string, options: ProjectOptions = {}): Project {
    return new Project(false, path, options);
  }
}

/** All the projects of a repository. */
export class Workspace extends Opened {
  /**
   * Opens the workspace around a file or a folder, as `tsbind check --all` does.
   *
   * @throws If nothing is at the path.
   */
  static open(path: string, options: WorkspaceOptions = {}): Workspace {
    return new Workspace(true, path, options);
  }
}
