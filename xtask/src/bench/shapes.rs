//! Generated code that is long, deep or repetitive: where a cost that is not linear would show.

use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;

use self::Pattern::{Checked, File, Files};
use super::inputs::{scratch_folder, write};

pub(super) struct Shape {
    pub(super) name: &'static str,
    /// How often the pattern repeats at full size.
    pub(super) size: usize,
    pub(super) pattern: Pattern,
}

/// In a part that repeats, `§` stands for the number of the repetition and `¶` for the next. The
/// first number is 1000000.
pub(super) enum Pattern {
    /// One file that is bound on its own: the second and the fourth part repeat.
    File([&'static str; 5]),
    /// The same, checked as a project, which resolves every name and words every diagnostic.
    Checked([&'static str; 5]),
    /// A project with a file for each repetition, and a last file.
    Files { each: &'static str, last: &'static str },
}

const FUNCTION: &str = "export function f§(list: number[], limit = 10) {
    let sum = 0;
    for (const item of list) {
        if (item > limit && sum < 100) sum += item;
    }
    return { sum, next: f1000000 };
}
";

#[rustfmt::skip]
pub(super) const SHAPES: &[Shape] = &[
    shape("sum",               50_000, File(["let a = 0;\nconst x = a", " + a", "", "", ";"])),
    shape("calls",             50_000, File(["let a: any;\na", ".f()", "", "", ";"])),
    shape("optional-calls",    50_000, File(["let a: any;\na", "?.f()", "", "", ";"])),
    shape("logical",           50_000, File(["let a: any;\nif (a", " && a.p§", "", "", ") a;"])),
    shape("else-if",           50_000, File(["let a = 0;\n", "if (a === §) a = ¶;\nelse ", "a;", "", ""])),
    shape("conditional",       50_000, File(["let a = 0;\nconst x = ", "a === § ? a : ", "a", "", ";"])),
    shape("switch",            50_000, File(["let a = 0;\nswitch (a) {\n", "case §: a++; break;\n", "", "", "}"])),
    shape("union",             50_000, File(["type T = never", " | 'm§'", "", "", ";"])),
    shape("less-than",         10_000, File(["let a: any;\nconst x = a", "<a", "", "", ";"])),
    shape("nested-parens",      1_000, File(["let a = ", "(", "a", ")", ";"])),
    shape("nested-arrays",      1_000, File(["let a = ", "[", "a", "]", ";"])),
    shape("nested-objects",     1_000, File(["let a = ", "{ p: ", "a", " }", ";"])),
    shape("nested-templates",   1_000, File(["let a = ", "`${", "a", "}`", ";"])),
    shape("nested-generics",    1_000, File(["type B<T> = T;\ntype T = ", "B<", "0", ">", ";"])),
    shape("nested-arrows",      1_000, File(["let a = ", "(p§) => ", "a", "", ";"])),
    shape("nested-defaults",    1_000, File(["let a = ", "(p§ = ", "a", ") => a", ";"])),
    shape("nested-assignments", 1_000, File(["let a = ", "(a = ", "a", ")", ";"])),
    shape("nested-patterns",    1_000, File(["let a: any;\n", "[", "a", " = a]", " = a;"])),
    shape("nested-blocks",      1_000, File(["let a = 0;\n", "{ let b§ = a;\n", "", "}", ""])),
    shape("nested-functions",   1_000, File(["let a = 0;\n", "function f§(p§) { a = p§;\n", "", "}", ""])),
    shape("nested-finally",     1_000, File(["function f(a) {\n", "try { if (a) return;\n", "", "} finally { a = 0; }", "}"])),
    shape("nested-namespaces",  1_000, Checked(["let a = 0;\n", "namespace N§ { export let b§ = a;\n", "", "}", ""])),
    shape("exported-namespaces", 1_000, Checked(["export let a = 0;\n", "export namespace N§ { export let b§ = a;\n", "", "}", ""])),
    shape("50-mb",            260_000, File(["", FUNCTION, "", "", ""])),
    shape("overloads",         10_000, Checked(["", "declare function f(a: §): void;\n", "", "", ""])),
    shape("interfaces",        10_000, Checked(["", "interface I { p§: I }\n", "", "", ""])),
    shape("duplicates",        10_000, Checked(["", "let a = §;\n", "", "", ""])),
    shape("unknown-names",     10_000, Checked(["", "const known§ = knwon§;\n", "", "", ""])),
    shape("minified",          50_000, Checked(["", "function f§(a){return a?f1000000(a):g(a)}", "", "", ""])),
    shape("re-exports",        10_000, Files { each: "export { a } from './f¶';", last: "export const a = 0;" }),
    shape("star-chain",        10_000, Files { each: "export * from './f¶';", last: "export const a = 0;" }),
    shape("type-star-chain",    1_000, Files { each: "export type * from './f¶';\nimport { a } from './f¶';\ntype T = typeof a;", last: "export const a = 0;" }),
    shape("shadowed-star-chain", 1_000, Files { each: "export * from './f¶';\nimport { a } from './f¶';\nexport const b = a;", last: "export * from './f1000000';\nexport const a = 0;" }),
    shape("star-cycle",         1_000, Files { each: "export * from './f¶';\nexport const b§ = 0;", last: "export * from './f1000000';\nexport const a = 0;" }),
];

/// One function of consecutive `if` statements, which ends in a reference to walk back from.
pub(super) const IFS: Shape = shape(
    "ifs",
    10_000,
    File(["function f(a) {\n", "if (a === §) a = ¶;\n", "", "", "return a;\n}"]),
);

/// Far deeper than the limit on nesting.
pub(super) const TOO_DEEP: Shape =
    shape("too-deep", 1_000_000, File(["let a = ", "(", "a", ")", ";"]));

/// Without libs, whose fixed cost would hide how the rest grows.
const TSCONFIG: &str =
    r#"{ "compilerOptions": { "noLib": true, "types": [], "module": "preserve" } }"#;

const fn shape(name: &'static str, size: usize, pattern: Pattern) -> Shape {
    Shape { name, size, pattern }
}

impl Shape {
    /// Writes the shape at this size, and returns the path of its one file or its tsconfig.
    pub(super) fn generate(&self, size: usize) -> Result<PathBuf> {
        let folder = scratch_folder(&format!("{}-{size}", self.name))?;
        let (main, tsconfig) = (folder.join("main.ts"), folder.join("tsconfig.json"));
        write(&tsconfig, TSCONFIG)?;
        match self.pattern {
            File(parts) | Checked(parts) => write_parts(&main, parts, size)?,
            Files { each, last } => {
                write(&main, "import { a } from './f1000000';\na;\n")?;
                for index in 0..size {
                    write(&folder.join(numbered("f§.ts", index)), &numbered(each, index))?;
                }
                write(&folder.join(numbered("f§.ts", size)), last)?;
            }
        }
        Ok(if matches!(self.pattern, File(_)) { main } else { tsconfig })
    }
}

/// Streams the text: Linux counts this process's peak memory into that of each one it starts.
fn write_parts(path: &Path, parts: [&str; 5], size: usize) -> Result<()> {
    let mut file = BufWriter::new(fs::File::create(path)?);
    for (part, count) in parts.into_iter().zip([1, size, 1, size, 1]) {
        for index in 0..count {
            file.write_all(numbered(part, index).as_bytes())?;
        }
    }
    Ok(file.flush()?)
}

/// The numbers have one width, so that a tenth of the repetitions is a tenth of the bytes.
fn numbered(part: &str, index: usize) -> String {
    part.replace('§', &number(index)).replace('¶', &number(index + 1))
}

fn number(index: usize) -> String {
    (1_000_000 + index).to_string()
}
