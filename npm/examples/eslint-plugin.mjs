// An ESLint plugin whose rule `no-deprecated` sees across files, with no type checker.

import { Workspace } from "tsbind";
import { deprecatedUses } from "./deprecated.mjs";

/** One for each folder that ESLint runs in, so that an editor's next run binds only what has changed. */
const workspaces = new Map();

/** @param {string} folder @returns {Workspace} */
function workspaceOf(folder) {
  return workspaces.get(folder) ?? workspaces.set(folder, Workspace.open(folder)).get(folder);
}

/** @type {import("eslint").Rule.RuleModule} */
const noDeprecated = {
  meta: { type: "problem", schema: [] },
  create: (context) => ({
    Program() {
      const workspace = workspaceOf(context.cwd);
      // ESLint's text may be an editor's, or the result of a fix.
      if (workspace.text(context.filename) !== context.sourceCode.text) {
        workspace.setText(context.filename, context.sourceCode.text);
      }
      const file = workspace.file(context.filename);
      for (const { location, message } of file ? deprecatedUses(file) : []) {
        const start = { line: location.line, column: location.column - 1 };
        context.report({ loc: { start, end: { line: location.endLine, column: location.endColumn - 1 } }, message });
      }
    },
  }),
};

export default { rules: { "no-deprecated": noDeprecated } };
