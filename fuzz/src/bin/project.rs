//! Reads the input as the source files of one project, and resolves names across them.

#![no_main]

const SOURCES: &[&str] = &["a.ts", "b.ts", "c.js", "d.d.ts", "e.js"];
const TSCONFIG: &str = r#"{ "compilerOptions": { "checkJs": true, "module": "preserve" } }"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Some(project) = tsbind_fuzz::open(SOURCES, &text, &[("tsconfig.json", TSCONFIG)]) {
        project.program().files().for_each(tsbind_fuzz::check_file);
    }
});
