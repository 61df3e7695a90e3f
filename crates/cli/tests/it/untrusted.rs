//! Whatever a file or its name holds, output stays short and stays text.

use std::io::Read;
use std::process::Stdio;

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn a_minified_line_shows_an_excerpt() {
    let fixture = Fixture::new("");
    fixture.write("a.ts", format!("{0}missing;{0}", "void'é';".repeat(5000)));
    fixture.check(
        &["check"],
        expect![[r#"
            $ tsbind check
            error[TS2304]: cannot find `missing`
             --> a.ts:1:40001
            1 | …'é';void'é';void'é';void'é';void'é';missing;void'é';void'é';void'é';void'é';voi…
              |                                      ^^^^^^^

            2> Checked 1 file: 1 error.
            exit 1
        "#]],
    );
}

#[test]
fn output_is_linear_in_the_errors_on_one_line() {
    let fixture = Fixture::new("");
    fixture.write("a.ts", "let twice='é';missing;".repeat(2000));
    let output = fixture.stdout("check");
    assert_eq!(output.matches("error[").count(), 4000);
    assert!(output.len() < 4000 * 1000, "{} bytes", output.len());
}

#[test]
fn output_is_linear_in_the_aliases_of_an_overloaded_function() {
    let fixture = Fixture::new("");
    let aliases: String = (0..300).map(|it| format!("export {{ f as f{it} }};")).collect();
    fixture.write("a.ts", "declare function f(): void;".repeat(300) + &aliases);
    for command in ["symbols", "exports"] {
        let output = fixture.stdout(&format!("{command} a.ts --format json"));
        assert!(output.contains("f299") && output.len() < 600 * 1000, "{} bytes", output.len());
    }
}

#[test]
fn a_binary_file_gets_one_message() {
    let fixture = Fixture::new("//- a.ts\nexport {};");
    let mut packet = vec![0x47, 0x40, 0x00, 0x10, 0x00, 0x00, 0xB0, 0x0D, 0x00, 0x01];
    packet.resize(188, 0xFF);
    fixture.write("segment.ts", packet.repeat(100));
    let dump: serde_json::Value = serde_json::from_str(&fixture.stdout("dump")).unwrap();
    assert_eq!(
        dump["files"].as_array().unwrap().last().unwrap()["syntaxErrors"].to_string(),
        "[0]"
    );
    fixture.check(
        &["check", "symbols segment.ts"],
        expect![[r#"
            $ tsbind check
            error[TS5012]: cannot read this file: it holds binary data, not text
             --> segment.ts

            2> Checked 2 files: 1 error.
            2> note: 1 file or folder cannot be read: segment.ts; it must be readable text, under a name that is Unicode
            exit 1
            $ tsbind symbols segment.ts
            2> error: segment.ts: cannot read this file: it holds binary data, not text
            exit 2
        "#]],
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = "// größe 😀\nlet a = 1;\n['😀', missing];\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let fixture = Fixture::new("");
    fixture.write("a.ts", text);
    let expected = fixture.run("check");
    let breaks = ["\r\n", "\r", "\u{2028}"].map(|it| text.replace('\n', it).into_bytes());
    let marked =
        [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), format!("\u{FEFF}{text}").into()];
    for variant in breaks.into_iter().chain(marked) {
        fixture.write("a.ts", variant);
        assert_eq!(fixture.run("check"), expected);
    }
}

#[cfg(unix)]
#[test]
fn control_characters_never_get_out() {
    let evil = "\x1b[2J\x07\u{9b}\x7f\u{202e}";
    let (fixture, path) = (Fixture::new(""), format!("a{evil}.ts"));
    let source = format!(
        "import {{ a }} from './{evil}\\n';
         export const b = {{ '{evil}'(c) {{ if (c === '{evil}') missing; }} }};
         export {{ b as '{evil}' }};"
    );
    fixture.write(&path, source);
    let mut commands = vec![format!("check gone{evil}"), format!("explain {evil}"), "dump".into()];
    commands.extend(["pretty", "short", "json", "github"].map(|it| format!("check --format {it}")));
    commands.extend(["dot", "mermaid"].map(|it| format!("flow {path} --format {it}")));
    for format in ["text", "json"] {
        let about_file = ["symbols", "scopes", "exports", "flow"].map(|it| format!("{it} {path}"));
        let about_name =
            ["definition", "references", "explain"].map(|it| format!("{it} {path}:2:23"));
        let all = about_file.into_iter().chain(about_name).chain([format!("explain {path}:1:20")]);
        commands.extend(all.map(|command| format!("{command} --format {format}")));
    }
    for command in commands {
        let output = fixture.run(&command);
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        let is_raw = |c: char| (c.is_control() && c != '\n') || c == '\u{202e}';
        assert!(!text.is_empty() && !text.contains(is_raw), "{command:?} printed {text:?}");
    }
    assert_eq!(fixture.json("check")["diagnostics"][0]["location"]["path"], path);
}

#[cfg(unix)]
#[test]
fn markup_is_escaped() {
    let fixture = Fixture::new(
        r#"
        //- a,b:100%.ts
        import {} from "./x%0A\n::error::y";
        import { z } from "./%0D";
        if (z === `"\N<b>&lt;#1;%%$$*x*`) z;
        "#,
    );
    fixture.check(
        &[
            "check --format github",
            "flow a,b:100%.ts --format dot",
            "flow a,b:100%.ts --format mermaid",
        ],
        expect![[r##"
            $ tsbind check --format github
            ::error file=a%2Cb%3A100%25.ts,line=1,endLine=1,col=16,endColumn=36,title=TS2307::cannot find the module `./x%250A␊::error::y`
            ::error file=a%2Cb%3A100%25.ts,line=2,endLine=2,col=19,endColumn=26,title=TS2307::cannot find the module `./%250D`
            2> Checked 1 file: 2 errors.
            exit 1
            $ tsbind flow a,b:100%.ts --format dot
            digraph flow {
              graph [fontname="sans-serif", color=gray, ranksep=0.3];
              node [fontname="sans-serif", fontsize=11, height=0.3];
              subgraph cluster0 {
                label="a,b:100%.ts 1:1-4:1";
                n0 [label="start", shape=box, style="filled,rounded", fillcolor="#e5e7eb"];
                n1 [label="true condition, line 3\nz === `\"\\N<b>&amp;lt;#1;%%$$*x*`", shape=box, style=filled, fillcolor="#dcfce7"];
                n0 -> n1;
                n2 [label="false condition, line 3\nz === `\"\\N<b>&amp;lt;#1;%%$$*x*`", shape=box, style=filled, fillcolor="#fee2e2"];
                n0 -> n2;
                n3 [label="branch label", shape=ellipse, style=filled, fillcolor="#ffffff"];
                n1 -> n3;
                n2 -> n3;
                end3 [label="end", shape=box, style="filled,rounded", fillcolor="#e5e7eb"];
                n3 -> end3;
              }
            }
            $ tsbind flow a,b:100%.ts --format mermaid
            flowchart TD
              subgraph graph0 ["a,b#58;100#37;.ts 1#58;1-4#58;1"]
                n0("start")
                n1["true condition, line 3<br>z === #96;#34;#92;N#60;b#62;#38;lt#59;#35;1#59;#37;#37;#36;#36;#42;x#42;#96;"]
                n0 --> n1
                n2["false condition, line 3<br>z === #96;#34;#92;N#60;b#62;#38;lt#59;#35;1#59;#37;#37;#36;#36;#42;x#42;#96;"]
                n0 --> n2
                n3(["branch label"])
                n1 --> n3
                n2 --> n3
                end3("end")
                n3 --> end3
              end
        "##]],
    );
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_status() {
    let fixture = Fixture::new("");
    // Each command prints more than a pipe holds, so it is still writing when the pipe closes.
    fixture.write("a.ts", (0..8000).map(|it| format!("let v{it} = gone;\n")).collect::<String>());
    for (command, status) in [("check", 1), ("check --watch", 1), ("symbols a.ts", 0), ("dump", 0)]
    {
        let mut command = fixture.command(command);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()));
    }
}
