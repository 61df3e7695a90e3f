//! Reads the input as the configuration files of a small project, and resolves imports by them.

#![no_main]

use std::hint::black_box;

const CONFIGS: &[&str] =
    &["tsconfig.json", "package.json", "node_modules/dep/package.json", "base.json"];

const MAIN: &str = r##"
/// <reference types="dep" />
import "dep"; import "dep/sub/x"; import "#own/util"; import "app/util"; import "@/util";
import "./util.js"; import "./base.json"; import dep = require("dep");
"##;

const SOURCES: &[(&str, &str)] = &[
    ("src/main.ts", MAIN),
    ("src/util.ts", "export {};"),
    ("node_modules/dep/index.d.ts", "export {};"),
    ("node_modules/dep/lib/x.d.ts", "export {};"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(project) = tsbind_fuzz::open(CONFIGS, &String::from_utf8_lossy(bytes), SOURCES) {
        for diagnostic in project.program().diagnostics() {
            black_box(diagnostic.to_string());
        }
    }
});
