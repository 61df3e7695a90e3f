// Opens a project through the API and gets its diagnostics: node tsbind.cjs PACKAGE TSCONFIG LIBS

const [folder, config, libDir] = process.argv.slice(2);
/** @type {typeof import("tsbind")} */
const { Project } = require(folder);

const project = Project.open(config, { libDir, checkOnce: true });
// Node itself exits with 1 if this throws.
process.exitCode = project.diagnostics().length === 0 ? 0 : 3;
