// Finds the uses of deprecated names across the files of a project: node deprecated.mjs TSCONFIG

import { fileURLToPath } from "node:url";
import { Project } from "tsbind";

/**
 * Each use in a file of something that is marked `@deprecated`, be it through imports and re-exports, or as a member.
 * @param {import("tsbind").FileHandle} file
 */
export function deprecatedUses(file) {
  // `ns.name` is both a reference and the use of a member.
  const byStart = new Map([...file.memberUses(), ...file.references()].map((use) => [use.start, use]));
  const uses = [...byStart.values()].filter((use) => use.symbol?.isDeprecated).sort((a, b) => a.start - b.start);
  return uses.map(({ name, symbol, location }) => {
    const advice = symbol?.docs?.tags.find((tag) => tag.name === "deprecated")?.text;
    return { location, message: `\`${name}\` is deprecated.${advice ? ` ${advice}` : ""}` };
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const project = Project.open(process.argv[2] ?? ".");
  for (const { location, message } of project.sourceFiles().flatMap(deprecatedUses)) {
    console.log(`${location.path}:${location.line}:${location.column}: ${message}`);
  }
}
