/** The plain objects that the API takes. */

import type { DeclarationHandle } from "./generated/api";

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

/** A file as it was before a change. One that was not there has no text. */
export interface OldFile {
  path: string;
  text?: string;
}

/** In each, the `name` is `default` for the default export, and `*` for the whole module. */
export interface ImportChanges {
  add?: NewImport[];
  /** Names that an `import` or an `export … from` of the file declares. Their comments go with them. */
  remove?: DeclarationHandle[];
  redirect?: Redirection[];
}

export interface NewImport {
  specifier: string;
  name: string;
  /** By default it is `name`. */
  local?: string;
  isTypeOnly?: boolean;
}

/** Makes an imported name come from elsewhere. It keeps its local name, its `type` and its comments. */
export interface Redirection {
  declaration: DeclarationHandle;
  specifier: string;
  name: string;
}
