/** The plain objects that the API takes. */

export interface BindOptions {
  /** As a `tsconfig.json` spells them. By default they are TypeScript's, with `checkJs`. */
  compilerOptions?: Record<string, unknown>;
}

export interface WorkspaceOptions {
  /** Texts by path. It then has only these, and sees no disk. A browser must give them. */
  files?: Record<string, string>;
  /** Options that win over those of the configuration, as a `tsconfig.json` spells them. */
  compilerOptions?: Record<string, unknown>;
  /** The folder of `lib.*.d.ts`. By default it is the installed TypeScript's, or else a table of the libs' names. */
  libDir?: string;
  /** Says that little but diagnostics will be asked for, which are then found sooner and in less memory. */
  checkOnce?: boolean;
}

export interface ProjectOptions extends WorkspaceOptions {
  /** Opens even if the configuration is broken or matches no files. The diagnostics are fatal until that is mended. */
  allowBrokenConfig?: boolean;
}

export interface CyclesOptions {
  /** The files that are loaded first. By default they are those of `package.json`, and those that nothing imports. */
  entries?: string[];
}

/** A file or a folder, and where it is to be. */
export interface Move {
  from: string;
  to: string;
}
