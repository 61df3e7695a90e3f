// Applies random renames, moves of files and moves of declarations to a scratch Git checkout, one after
// another. Run the repository's own type check and tests before and after it, and compare them.
//
// Each change that is accepted is committed, so `git bisect` finds one that broke something.
import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { parseArgs } from "node:util";

/** @typedef {{ name: string, flags: string[], facts: string[], declarations: { kind: string, location: { line: number, column: number } }[] }} Listed */

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    bin: { type: "string", default: "tsbind" },
    within: { type: "string", default: "." },
    renames: { type: "string", default: "100" },
    files: { type: "string", default: "50" },
    declarations: { type: "string", default: "30" },
    seed: { type: "string", default: "1" },
  },
});
const [cwd] = positionals;
const MOVABLE = ["Function", "Class", "Const", "Interface", "TypeAlias", "Enum"];

let state = Number(options.seed);
/** @template T @param {T[]} items */
function pick(items) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return items[(state >>> 8) % items.length];
}

/** @param {string[]} words */
const git = (...words) => execFileSync("git", words, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });
/** @param {string[]} words */
const tsbind = (...words) => spawnSync(options.bin, words, { cwd, encoding: "utf8", maxBuffer: 1 << 28 });

function sources() {
  const all = git("ls-files", "-z", options.within).split("\0");
  return all.filter((it) => /(?<!\.d)\.tsx?$/.test(it));
}

/**
 * A random symbol that fits, as an address and a name. Locals are rare among them, since they prove little.
 * @param {(symbol: Listed) => boolean} fits
 */
function pickSymbol(fits) {
  for (;;) {
    const file = pick(sources());
    /** @type {Listed[]} */
    const symbols = JSON.parse(tsbind("symbols", file, "--format", "json").stdout).symbols;
    const symbol = pick(symbols.filter((it) => /^(?!__|default$)[A-Za-z_]\w*$/.test(it.name) && fits(it)));
    const at = symbol?.declarations[0].location;
    if (at) return { file, name: symbol.name, address: `${file}:${at.line}:${at.column}` };
  }
}

/** @type {Record<string, (index: number) => string[]>} */
const KINDS = {
  renames(index) {
    const isMember = (/** @type {Listed} */ it) => it.flags.includes("Property") || it.flags.includes("Method");
    const { name, address } = pickSymbol(pick([isMember, (it) => it.facts.includes("exported"), () => true]));
    return ["rename", address, `${name}R${index}`];
  },
  files(index) {
    const file = pick(sources());
    const [folder, name] = [path.posix.dirname(file), path.posix.basename(file)];
    return ["rename", file, pick([`${folder}/m${index}/${name}`, `${folder}/m${index}-${name}`])];
  },
  declarations(index) {
    const { file, address } = pickSymbol(
      (it) => it.facts.includes("exported") && MOVABLE.includes(it.declarations[0].kind),
    );
    const beside = sources().filter((it) => path.dirname(it) === path.dirname(file) && !/\.(test|spec)\./.test(it));
    const fresh = `${path.posix.dirname(file)}/parts/d${index}${path.extname(file)}`;
    return ["move", address, pick([fresh, fresh, pick(beside) ?? fresh])];
  },
};

const left = Object.keys(KINDS).flatMap((kind) => Array(Number(options[/** @type {"files"} */ (kind)])).fill(kind));
const counts = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, { accepted: 0, refused: 0 }]));
for (let index = 0; left.length > 0; index++) {
  const kind = pick(left);
  const words = KINDS[kind](index);
  const { status, stderr } = tsbind(...words, "--write");
  if (status !== 0) {
    counts[kind].refused++;
    console.log(`refused ${words.join(" ")}: ${stderr.trim().split(/\n+/).slice(0, 2).join(" ")}`);
    continue;
  }
  counts[kind].accepted++;
  left.splice(left.indexOf(kind), 1);
  git("add", "--all");
  git(
    "-c",
    "user.name=trial",
    "-c",
    "user.email=trial@example.com",
    "commit",
    "--no-verify",
    "--allow-empty",
    "-qm",
    words.join(" "),
  );
}
console.log(counts);
