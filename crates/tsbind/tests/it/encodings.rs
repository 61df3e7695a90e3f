//! Files as people save them give the same answers as clean ones.

use std::fs;

use expect_test::expect;
use tsbind::Project;

use crate::fixture::lines;

const CONFIG: &str =
    "{\n// Ünï\n\"compilerOptions\": { \"lib\": [\"ES5\"], \"module\": \"NodeNext\" }\n}\n";
const PACKAGE: &str = "{\n\"imports\": { \"#名\": \"./my files/名 前.ts\" }\n}\n";
const LIBRARY: &str = "// Größe\nexport const größe = 1\nexport let 𠮷 = größe\n";
const MAIN: &str =
    "import { größe, 𠮷 } from '#名'\n// @ts-ignore\nignored\n'😀' + 𠮷 + größe + missing\n";

/// The diagnostics of a project on disk, then where each name of `main.ts` leads.
fn answers(files: &[(&str, Vec<u8>)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    let project = Project::open(folder.path()).unwrap();
    let program = project.program();
    let main = program.file(folder.path().join("main.ts")).unwrap();
    let references =
        main.references().map(|it| format!("{it:?} {:?}", it.symbol().map(|it| it.definition())));
    (lines(program.diagnostics()) + &lines(references)).replace(program.folder(), "")
}

fn answers_with(settings: impl Fn(&str) -> Vec<u8>, sources: impl Fn(&str) -> Vec<u8>) -> String {
    answers(&[
        ("tsconfig.json", settings(CONFIG)),
        ("package.json", settings(PACKAGE)),
        ("my files/名 前.ts", sources(LIBRARY)),
        ("empty.ts", sources("")),
        ("main.ts", sources(MAIN)),
    ])
}

fn clean(text: &str) -> Vec<u8> {
    text.into()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn main_alone(bytes: &[u8]) -> String {
    answers(&[("tsconfig.json", clean(CONFIG)), ("main.ts", bytes.to_vec())])
}

#[test]
fn columns_count_utf16_units() {
    expect![[r#"
        /main.ts(4,21): error TS2304: cannot find `missing`
        Reference(ignored at /main.ts:3:1) None
        Reference(𠮷 at /main.ts:4:8) Some(Symbol(𠮷 at /my files/名 前.ts:3:12))
        Reference(größe at /main.ts:4:13) Some(Symbol(größe at /my files/名 前.ts:2:14))
        Reference(missing at /main.ts:4:21) None
    "#]]
    .assert_eq(&answers_with(clean, clean));
}

#[test]
fn marks_and_line_ends_change_nothing() {
    let forms: [fn(&str) -> Vec<u8>; 7] = [
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        |text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.trim_end().into(),
    ];
    let expected = answers_with(clean, clean);
    for (index, form) in forms.into_iter().enumerate() {
        assert_eq!(answers_with(form, form), expected, "form {index}");
    }
    for separator in ["\u{2028}", "\u{2029}"] {
        assert_eq!(answers_with(clean, |text| text.replace('\n', separator).into()), expected);
    }
}

#[test]
fn windows_1252_in_comments_and_strings_binds() {
    let legacy = main_alone(b"// caf\xe9\nconst a = '\xe9 \x80'; a; missing;");
    assert_eq!(legacy, main_alone("// café\nconst a = 'é €'; a; missing;".as_bytes()));
}

#[test]
fn encoding_is_named_where_it_is_the_cause() {
    let in_name = main_alone(b"const caf\xe9 = 1;");
    let without_mark = main_alone(&utf16("const a = 1;\n", u16::to_le_bytes));
    expect![[r#"
        /main.ts(1,10): error TS1127: these bytes are not valid in the file's encoding; save it as UTF-8
        /main.ts(1,1): error TS5012: cannot read this file: it is encoded as UTF-16 without a byte-order mark; save it as UTF-8
    "#]].assert_eq(&(in_name + &without_mark));
}

#[test]
fn video_segment_gets_one_message() {
    let mut rng = fastrand::Rng::with_seed(0);
    let bytes: Vec<_> =
        (0..188 * 500).map(|at| if at % 188 == 0 { 0x47 } else { rng.u8(..) }).collect();
    expect![[r#"
        /main.ts(1,1): error TS5012: cannot read this file: it holds binary data, not text
    "#]]
    .assert_eq(&main_alone(&bytes));
    let as_text = tsbind::bind("segment.ts", &String::from_utf8_lossy(&bytes));
    assert_eq!(as_text.file().diagnostics().len(), 1);
}

#[test]
fn each_conflict_marker_gets_one_error() {
    let text = "<<<<<<< ours\nconst a = 1;\n=======\nconst a = 2;\n>>>>>>> theirs\na;\n";
    expect![[r#"
        /main.ts(1,1): error TS1185: unresolved merge conflict
        /main.ts(3,1): error TS1185: unresolved merge conflict
        /main.ts(5,1): error TS1185: unresolved merge conflict
        Reference(a at /main.ts:6:1) Some(Symbol(a at /main.ts:2:7))
    "#]]
    .assert_eq(&main_alone(text.as_bytes()));
}
