//! The benchmarks by name, in groups that share a table.

use std::fmt;

use anyhow::Result;

use super::compilers::{Compiler, PACKAGES, PROJECTS};
use super::growth::GROWTH;
use super::layers::TASKS;
use super::measure::Bench;
use super::members::{CHAINS, METHODS};
use super::refactor::RENAMES;
use super::report::Bar::{self, AtMost};
use super::report::Row;
use super::shapes::{IFS, SHAPES, TOO_DEEP};

/// Benchmarks of one kind, which share a table.
pub(super) struct Group {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// The ratio is the first side's cost over the second's.
    pub(super) sides: [&'static str; 2],
    pub(super) members: fn() -> Vec<&'static str>,
    /// The bar for the geometric means over all members, of time and of memory.
    pub(super) mean: Option<Bar>,
    run: fn(&Bench<'_>, &str) -> Result<Vec<Row>>,
}

const SOURCES: [&str; 4] = ["effect", "webpack", "typescript.js", "lib.dom.d.ts"];

const GROUPS: &[Group] = &[
    Group {
        name: "installed",
        title: "`tsbind check` on each `--application` against tsrs 7.1.0 with `--noCheck`",
        sides: ["tsbind", "tsrs"],
        members: || vec!["applications"],
        mean: None,
        run: |bench, _| bench.on_applications(Bench::check_application),
    },
    Group {
        name: "oxlint",
        title: "`tsbind cycles` on each `--application` against oxlint 1.100's `import/no-cycle`",
        sides: ["tsbind", "oxlint"],
        members: || vec!["applications"],
        mean: None,
        run: |bench, _| bench.on_applications(Bench::cycles_of_application),
    },
    Group {
        name: "commands",
        title: "Each command and interface on each `--application`, against `tsbind check` there",
        sides: ["This", "check"],
        members: || vec!["applications"],
        mean: None,
        run: |bench, _| bench.on_applications(Bench::commands_in_application),
    },
    Group {
        name: "affected",
        title: "`tsbind affected` on each `--application`, after an edit in one function",
        sides: ["affected", "the other"],
        members: || vec!["applications"],
        mean: None,
        run: |bench, _| bench.on_applications(Bench::affected_in_application),
    },
    Group {
        name: "oxc",
        title: "`tsbind::bind` against oxc 0.146's parser and semantic pass, on one thread",
        sides: ["tsbind", "oxc"],
        members: || SOURCES.into(),
        mean: Some(AtMost(0.75)),
        run: |bench, name| bench.files(name, "bind", bench.inputs.peer("oxc")?, Some(AtMost(1.0))),
    },
    Group {
        name: "yuku",
        title: "`tsbind::bind` against yuku 0.19's `analyze`, called from Node, on one thread",
        sides: ["tsbind", "yuku"],
        members: || SOURCES.into(),
        mean: None,
        run: |bench, name| bench.files(name, "bind", bench.inputs.yuku()?, None),
    },
    Group {
        name: "tsz",
        title: "`tsbind::bind` against tsz 0.1.9's parser and binder, on one thread",
        sides: ["tsbind", "tsz"],
        members: || SOURCES.into(),
        mean: Some(AtMost(0.5)),
        run: |bench, name| bench.files(name, "bind", bench.inputs.peer("tsz")?, None),
    },
    Group {
        name: "tree",
        title: "`tsbind::bind` with the rowan tree built and dropped too, against oxc",
        sides: ["tsbind", "oxc"],
        members: || SOURCES.into(),
        mean: Some(AtMost(1.5)),
        run: |bench, name| bench.files(name, "tree", bench.inputs.peer("oxc")?, None),
    },
    Group {
        name: "tsrs",
        title: "`tsbind check` against tsrs 7.1.0 with `--noCheck`, on all cores",
        sides: ["tsbind", "tsrs"],
        members: || PROJECTS.into(),
        mean: Some(AtMost(0.5)),
        run: |bench, name| bench.compiler(Compiler::TsrsNoCheck, name),
    },
    Group {
        name: "tsrs-packages",
        title: "The same on packages whose sources are written as applications are",
        sides: ["tsbind", "tsrs"],
        members: || PACKAGES.into(),
        mean: Some(AtMost(0.5)),
        run: |bench, name| bench.compiler(Compiler::TsrsNoCheck, name),
    },
    Group {
        name: "tsrs-types",
        title: "`tsbind check` against tsrs checking every type, which tsbind does not",
        sides: ["tsbind", "tsrs"],
        members: || PROJECTS.into(),
        mean: None,
        run: |bench, name| bench.compiler(Compiler::Tsrs, name),
    },
    Group {
        name: "bun",
        title: "`tsbind check` against Bun 1.5's `bun check`, which checks every type too",
        sides: ["tsbind", "Bun"],
        members: || PROJECTS.into(),
        mean: None,
        run: |bench, name| bench.compiler(Compiler::Bun, name),
    },
    Group {
        name: "tsc",
        title: "`tsbind check` against TypeScript 7.1.2's `tsc --noCheck --noEmit`, on all cores",
        sides: ["tsbind", "tsc"],
        members: || PROJECTS.into(),
        mean: None,
        run: |bench, name| bench.compiler(Compiler::TscNoCheck, name),
    },
    Group {
        name: "threads",
        title: "`tsbind check` in other ways, against one process with two threads",
        sides: ["Other", "Two threads"],
        members: || vec!["effect"],
        mean: None,
        run: |bench, name| bench.threads(name),
    },
    Group {
        name: "monorepo",
        title: "`tsbind check` on a generated monorepo",
        sides: ["50,000 files", "5,000 files"],
        members: || vec!["barrels"],
        mean: None,
        run: |bench, name| bench.monorepo(name),
    },
    Group {
        name: "workspace",
        title: "`tsbind check --all` on 50 packages with the same dependencies, against the same files as one project",
        sides: ["Workspace", "One project"],
        members: || vec!["apart", "chain"],
        mean: None,
        run: |bench, name| bench.workspace(name),
    },
    Group {
        name: "layers",
        title: "300 packages in ten layers, against the same files as one project",
        sides: ["Workspace", "One project"],
        members: || TASKS.into(),
        mean: None,
        run: |bench, name| bench.layers_against_one_project(name),
    },
    Group {
        name: "layers-growth",
        title: "300 packages in ten layers, against 30",
        sides: ["300 packages", "30 packages"],
        members: || TASKS.into(),
        mean: None,
        run: |bench, name| bench.layers_against_a_tenth(name),
    },
    Group {
        name: "edit",
        title: "An edit to effect and then all its diagnostics, against a cold run",
        sides: ["Edit", "Cold"],
        members: || vec!["body", "export"],
        mean: None,
        run: |bench, name| bench.edit(name),
    },
    Group {
        name: "members",
        title: "Members in effect against a cold run: resolving all after a check, and a method's uses after an edit",
        sides: ["Members", "Cold"],
        members: || ["all"].into_iter().chain(METHODS.map(|(name, _)| name)).collect(),
        mean: None,
        run: |bench, name| bench.members(name),
    },
    Group {
        name: "members-tsrs",
        title: "Opening a project and resolving all its members, against the full check of tsrs 7.1.0",
        sides: ["tsbind", "tsrs"],
        members: || vec!["tldraw"],
        mean: None,
        run: |bench, name| bench.members_against_checker(name),
    },
    Group {
        name: "member-chain",
        title: "Resolving all members of generated code against a tenth of it",
        sides: ["Full size", "A tenth"],
        members: || CHAINS.iter().map(|shape| shape.name).collect(),
        mean: None,
        run: |bench, name| bench.member_chain(name),
    },
    Group {
        name: "cycles",
        title: "`tsbind cycles` against `tsbind check`",
        sides: ["cycles", "check"],
        members: || vec!["effect"],
        mean: None,
        run: |bench, name| bench.cycles(name),
    },
    Group {
        name: "large-cycle",
        title: "`tsbind cycles` on a generated cycle that has an entry for each ten files",
        sides: ["10,000 files", "1,000 files"],
        members: || vec!["ring"],
        mean: None,
        run: |bench, name| bench.large_cycle(name),
    },
    Group {
        name: "editor",
        title: "References in effect from `tsbind lsp` against TypeScript 7.1.2's server: from the start, and after an edit",
        sides: ["tsbind", "tsc"],
        members: || vec!["start", "edit"],
        mean: None,
        run: |bench, name| bench.editor(name),
    },
    Group {
        name: "editor-memory",
        title: "The resident memory of `tsbind lsp` after edits to effect",
        sides: ["10,000 edits", "100 edits"],
        members: || vec!["edits"],
        mean: None,
        run: |bench, name| bench.editor_memory(name),
    },
    Group {
        name: "api",
        title: "Diagnostics through the npm package against TypeScript 6.0.3's `createProgram` and binding, each in a new Node process",
        sides: ["tsbind", "TypeScript"],
        members: || vec!["rxjs"],
        mean: None,
        run: |bench, name| bench.api(name),
    },
    Group {
        name: "references",
        title: "The name of every reference's symbol through `bind` of the npm package against yuku-analyzer, each in a new Node process",
        sides: ["tsbind", "yuku"],
        members: || vec!["effect"],
        mean: None,
        run: |bench, name| bench.api_references(name),
    },
    Group {
        name: "addon",
        title: "Diagnostics through the npm package in a new Node process, against `tsbind check`",
        sides: ["API", "Command"],
        members: || vec!["effect", "application"],
        mean: None,
        run: |bench, name| bench.api_check(name),
    },
    Group {
        name: "wasm",
        title: "The size of the npm package's WebAssembly",
        sides: ["Size", "Allowed"],
        members: || vec!["gzipped"],
        mean: None,
        run: |bench, name| bench.module_size(name),
    },
    Group {
        name: "memory",
        title: "The heap in use after edits to effect, each followed by all its diagnostics",
        sides: ["10,000 edits", "100 edits"],
        members: || vec!["edits"],
        mean: None,
        run: |bench, name| bench.memory(name),
    },
    Group {
        name: "flow",
        title: "Binding a function of `if` statements and walking its flow graph back",
        sides: ["10,000", "1,000"],
        members: || vec![IFS.name],
        mean: None,
        run: |bench, name| Ok(vec![bench.scaled(&IFS, "flow")?.time(name, Some(AtMost(12.0)))]),
    },
    Group {
        name: "shape",
        title: "Generated code against a tenth of it",
        sides: ["Full size", "A tenth"],
        members: || SHAPES.iter().map(|shape| shape.name).collect(),
        mean: None,
        run: |bench, name| bench.shape(name),
    },
    Group {
        name: "growth",
        title: "The diff of a rename with 100,000 uses, and the server's symbols of one long line, against a tenth of each",
        sides: ["Full size", "A tenth"],
        members: || GROWTH.into(),
        mean: None,
        run: |bench, name| bench.growth(name),
    },
    Group {
        name: "rename",
        title: "`tsbind rename` of a much-used export, against a cold `check`",
        sides: ["Rename", "Check"],
        members: || RENAMES.iter().map(|it| it.0).chain(["overrides"]).collect(),
        mean: None,
        run: |bench, name| bench.rename(name),
    },
    Group {
        name: "refusal",
        title: "`tsbind check` refusing 1,000,000 levels of nesting, with memory capped at 2 GB",
        sides: ["Time", "Allowed"],
        members: || vec![TOO_DEEP.name],
        mean: None,
        run: |bench, name| bench.refusal(name),
    },
];

pub(super) struct Benchmark {
    pub(super) group: &'static Group,
    member: &'static str,
}

pub(super) fn all() -> Vec<Benchmark> {
    let of = |group: &'static Group| {
        (group.members)().into_iter().map(move |member| Benchmark { group, member })
    };
    GROUPS.iter().flat_map(of).collect()
}

impl Benchmark {
    pub(super) fn is_named(&self, name: &str) -> bool {
        name == self.group.name || name == self.to_string()
    }

    pub(super) fn run(&self, bench: &Bench<'_>) -> Result<Vec<Row>> {
        (self.group.run)(bench, self.member)
    }
}

impl fmt::Display for Benchmark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.group.name, self.member)
    }
}
