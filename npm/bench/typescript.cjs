// Makes TypeScript's program for a project and binds its files, with no checker: node typescript.cjs TSCONFIG

const ts = require("typescript");

const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: () => process.exit(1) };
const { fileNames = [], options = {} } = ts.getParsedCommandLineOfConfigFile(process.argv[2], {}, host) ?? {};
// As tsc does, it skips the JSDoc that cannot matter.
const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
const program = ts.createProgram(fileNames, options, { ...ts.createCompilerHost(options), jsDocParsingMode });
for (const file of program.getSourceFiles()) {
  // @ts-expect-error The binder is not in TypeScript's declarations.
  ts.bindSourceFile(file, options);
}
process.exitCode = fileNames.length > 0 ? 0 : 1;
