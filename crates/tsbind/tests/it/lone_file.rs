//! A lone file is a project of one file, and answers as one.

use std::fs;
use std::path::{Path, PathBuf};

use tsbind::{CompilerOptions, Diagnostic, File, Meaning, OptionValue, Project, bind, bind_with};

use crate::describe;
use crate::fixture::{lines, offset};

/// The errors that say that something is declared nowhere, or not as what its use needs. A lone file
/// cannot tell, since a lib or another file may declare it.
const ABSENCES: &[u32] = &[
    2304, 2307, 2311, 2339, 2503, 2551, 2552, 2580, 2581, 2582, 2583, 2584, 2585, 2591, 2592, 2593,
    2661, 2662, 2663, 2664, 2688, 2689, 2693, 2694, 2702, 2708, 2709, 2713, 2724, 2749, 2833, 2834,
    2835, 2840, 2863, 2864, 2874, 2879, 2882, 6053, 18004,
];

fn sources_below(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let extension = path.extension().and_then(|it| it.to_str()).unwrap_or_default();
        if path.is_dir() {
            sources_below(&path, found);
        } else if "ts tsx mts cts js jsx mjs cjs".split(' ').any(|it| it == extension) {
            found.push(path);
        }
    }
}

fn answers(file: File<'_>) -> String {
    let scopes = file.scopes().map(|scope| {
        let visible = [Meaning::Value, Meaning::Type, Meaning::Namespace]
            .map(|meaning| Vec::from_iter(file.visible_names(scope.range().end(), meaning)));
        format!("{scope:?} {:?} {visible:?}", Vec::from_iter(scope.symbols()))
    });
    let functions =
        file.functions().map(|it| format!("{it:?} {:?}", Vec::from_iter(it.captures())));
    let variables = file.symbols().map(|it| format!("{:?} {}", it.variable(), it.is_exported()));
    let globals = file.implicit_globals().map(|it| format!("{it:?}"));
    let uses = file.symbols().map(|it| format!("{:?}", Vec::from_iter(it.uses())));
    describe::file(file)
        + &lines(scopes.chain(functions).chain(variables).chain(globals).chain(uses))
}

#[test]
fn every_file_of_the_test_data_gives_the_same_answers_alone_and_as_a_project() {
    let mut sources = Vec::new();
    sources_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data"), &mut sources);
    assert!(sources.len() > 50);
    for source in sources {
        let text = String::from_utf8_lossy(&fs::read(&source).unwrap()).into_owned();
        // No import of the test data names this file.
        let path = format!("/app/lone-{}", source.file_name().unwrap().display());

        let project = Project::builder()
            .in_memory()
            .threads(1)
            .compiler_options(r#"{ "noLib": true, "checkJs": true }"#)
            .file(&path, &text)
            .open_files([&path])
            .unwrap();
        let linked = project.program().file(&path).unwrap();
        let alone = bind(linked.path(), &text);
        assert_eq!(answers(alone.file()), answers(linked), "{}", source.display());

        let decided = |it: &Diagnostic| !it.code().is_some_and(|code| ABSENCES.contains(&code));
        let [alone, linked] = [alone.file(), linked].map(|file| file.diagnostics());
        assert!(alone.iter().all(|it| linked.contains(it)), "{}", source.display());
        let [alone, linked] = [alone, linked].map(|all| lines(all.into_iter().filter(decided)));
        assert_eq!(alone, linked, "{}", source.display());
    }
}

fn codes(name: &str, text: &str) -> Vec<u32> {
    bind(name, text).file().diagnostics().iter().filter_map(Diagnostic::code).collect()
}

#[test]
fn comments_silence_errors() {
    assert_eq!(codes("a.ts", "const a = 0;\na = 1;"), [2588]);
    assert_eq!(codes("a.js", "const a = 0;\na = 1;"), [2588]);
    assert_eq!(codes("a.ts", "const a = 0;\n// @ts-ignore\na = 1;"), [0u32; 0]);
    assert_eq!(codes("a.ts", "// @ts-nocheck\nconst a = 0;\na = 1;"), [0u32; 0]);
}

#[test]
fn only_what_the_file_decides_is_an_error() {
    assert_eq!(codes("a.ts", "import type { A } from 'a'; new A();"), [1361]);
    let open = "/// <reference path='b.ts' />\ninterface Map {} new Map(); namespace N {} let t: N.T; import('b');";
    assert_eq!(codes("a.ts", open), [0u32; 0]);
}

#[test]
fn require_is_built_in() {
    let bound = bind("a.js", "require('a'); other('a');");
    assert_eq!(Vec::from_iter(bound.file().implicit_globals().map(|it| it.name())), ["other"]);
}

#[test]
fn any_name_will_do() {
    for name in ["", "<stdin>", "../a.ts", r"C:\src\a.ts", "/node_modules/a/b.d.ts"] {
        let bound = bind(name, "import './a'; export declare let a: 1;");
        assert_eq!(bound.file().module().unwrap().name(), name);
        assert_eq!(bound.file().program(), None);
        assert_eq!(bound.file().imports().next().unwrap().target(), None);
    }
}

#[test]
fn handles_and_ids_keep_files_apart_and_cross_threads() {
    let [first, second] = [(); 2].map(|()| bind("a.ts", "let a; a;"));
    let a = first.file().symbol_at(offset(first.file(), "a")).unwrap();
    assert_eq!(a.references().next().unwrap().file(), first.file());
    assert_eq!(second.symbol_by_id(a.id()), None);
    assert_ne!(second.file().symbols().next(), Some(a));

    let id = std::thread::scope(|threads| {
        threads.spawn(|| first.file().symbols().next().unwrap().id()).join()
    });
    assert_eq!(first.symbol_by_id(id.unwrap()), Some(a));
}

#[test]
fn options_decide_how_it_binds() {
    let options =
        CompilerOptions::parse(r#"{ "moduleDetection": "Force", "newOption": [1] }"#).unwrap();
    let bound = bind_with("a.ts", "let a;", &options);
    assert!(bound.file().module().is_some() && bind("a.ts", "let a;").file().module().is_none());
    assert!(bind("a.mts", "let a;").file().module().is_some());

    let get = |name| bound.file().compiler_options().get(name);
    assert_eq!(get("moduleDetection"), Some(OptionValue::Text("force".into())));
    assert_eq!(get("newOption"), Some(OptionValue::List(vec![OptionValue::Number(1.0)])));
    assert_eq!(get("declaration"), None);

    let error = CompilerOptions::parse(r#"{ "strict": 1 }"#).unwrap_err();
    assert_eq!(error.to_string(), "`strict` must be true or false");
}

#[test]
fn a_member_has_its_uses() {
    let bound = bind("a.ts", "class C { m() {} } new C().m();");
    let m = bound.file().symbol_at(10.into()).unwrap();
    assert_eq!(format!("{:?}", Vec::from_iter(m.uses())), "[Use(m at a.ts:1:28)]");
}

/// The references of a lone ES module take a shortcut, except in a query, which has the database.
#[test]
fn the_shortcut_for_references_agrees_with_the_resolver() {
    let mut sources = Vec::new();
    sources_below(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../test-data"), &mut sources);
    for source in sources {
        let text =
            String::from_utf8_lossy(&fs::read(&source).unwrap()).into_owned() + "\nexport {};";
        let bound = bind(&source.display().to_string(), &text);
        let by_resolver = bound.file().query(|file| {
            Vec::from_iter(file.references().map(|it| it.symbol().map(|it| it.id())))
        });
        let by_shortcut = bound.file().references().map(|it| it.symbol().map(|it| it.id()));
        for ((short, long), at) in
            by_shortcut.zip(by_resolver.unwrap()).zip(bound.file().references())
        {
            assert_eq!(short, long, "{at:?}");
        }
    }
}
