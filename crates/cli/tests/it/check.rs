//! What `check` prints, and its exit status.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn the_example_is_clean() {
    Fixture::example().check(&["check", "check --format json"], expect![[""]]);
}

#[test]
fn pretty_shows_source_related_places_and_help() {
    Fixture::example().check(&["check mistakes"], expect![[""]]);
}

#[test]
fn formats_for_programs() {
    Fixture::example().check(
        &[
            "check mistakes --format short",
            "check mistakes --format github",
            "check mistakes --format json",
        ],
        expect![[""]],
    );
}

#[test]
fn annotations_start_from_the_workspace() {
    let fixture = Fixture::example();
    let mut command = fixture.command("check --format github");
    let workspace = fixture.path("").canonicalize().unwrap();
    command.current_dir(fixture.path("mistakes")).env("GITHUB_WORKSPACE", workspace);
    assert!(command.output().unwrap().stdout.starts_with(b"::error file=mistakes/checkout.ts,"));
}

#[test]
fn columns_count_utf16_in_every_format() {
    Fixture::new("//- a.ts\n\t['😀名', missing];").check(
        &["check", "check --format short", "check --format github", "explain a.ts:1:4"],
        expect![[""]],
    );
}

#[test]
fn an_error_at_the_end_of_a_file_shows_its_line() {
    let fixture = Fixture::new("");
    fixture.write("a.ts", "function a() {\r\n");
    fixture.write("b.ts", "let b =");
    fixture.check(&["check"], expect![[""]]);
}

#[test]
fn a_run_that_cannot_check_fails_and_names_the_cause() {
    let fixture = Fixture::new(
        r#"
        //- empty/notes.txt
        //- unmatched/tsconfig.json
        { "include": ["nothing"] }
        //- broken/tsconfig.json
        { "include": [ }
        //- broken/a.ts
        export {};
        "#,
    );
    fixture.check(
        &[
            "check empty",
            "check unmatched --format short",
            "check broken",
            "check broken/a.ts --format json",
            "dump --project broken",
            "dump --project nothing.json",
        ],
        expect![[""]],
    );
    let missing = fixture.run("check nothing.ts");
    assert_eq!(missing.status.code(), Some(2));
    assert!(missing.stderr.starts_with(b"error: cannot read nothing.ts: "));
}

#[test]
fn missing_globals_name_their_remedy_only_where_they_matter() {
    Fixture::new(
        r#"
        //- bare/tsconfig.json
        { "compilerOptions": { "noLib": true } }
        //- bare/a.ts
        export {};
        //- quiet/tsconfig.json
        { "compilerOptions": { "lib": ["es5"] } }
        //- quiet/a.ts
        export const a = new Date();
        //- loud/tsconfig.json
        { "compilerOptions": { "lib": ["es5"] } }
        //- loud/a.ts
        console.log(new Map());
        "#,
    )
    .check(&["check bare", "check quiet", "check loud --format short"], expect![[""]]);
}

#[test]
fn timings_leave_the_results_alone() {
    let fixture = Fixture::example();
    let output = fixture.run("check mistakes --timings");
    assert_eq!(output.stdout, fixture.run("check mistakes").stdout);
    let stderr = String::from_utf8(output.stderr).unwrap();
    let rows: Vec<_> = stderr.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(rows, ["open", "load", "check", "print", "total", "files", "libs", "Checked"]);
}

#[test]
fn colour_follows_the_flag_and_then_the_environment() {
    let fixture = Fixture::example();
    let has_colour = |flags: &str, variables: &[&str]| {
        let mut command = fixture.command(&format!("check mistakes {flags}"));
        let output = command.envs(variables.iter().map(|name| (name, "1"))).output().unwrap();
        assert_eq!(output.stdout.contains(&0x1B), output.stderr.contains(&0x1B));
        output.stdout.contains(&0x1B)
    };
    assert!(!has_colour("", &[]));
    assert!(has_colour("", &["CLICOLOR_FORCE"]));
    assert!(!has_colour("", &["CLICOLOR_FORCE", "NO_COLOR"]));
    assert!(has_colour("--color always", &["NO_COLOR"]));
    assert!(!has_colour("--color never", &["CLICOLOR_FORCE"]));
}

#[test]
fn output_is_the_same_on_any_number_of_threads() {
    let fixture = Fixture::new("//- tsconfig.json\n{}");
    for index in 0..120 {
        let (next, far) = ((index + 1) % 120, index * 37 % 120);
        let module = format!(
            "export * from './m{next}';
             import {{ value{far} as far, valu{next} }} from './m{far}';
             export const value{index} = [far, shared, unknown{index}], clash{} = 0;
             declare global {{ interface Shared {{ member{}: 1 }} let shared: Shared }}
             declare module './m0' {{ interface Added {{ from{index}: Shared }} }}",
            index % 7,
            index % 50,
        );
        fixture.write(format!("m{index}.ts"), module);
    }
    assert!(fixture.json("check")["summary"]["errors"].as_u64() > Some(240));
    for command in
        ["check", "check --format json", "dump", "exports m3.ts", "references m0.ts:4:42"]
    {
        let [one, two, eight] =
            [1, 2, 8].map(|it| fixture.run(&format!("{command} --threads {it}")));
        assert!(!one.stdout.is_empty(), "{command}");
        assert!(one == two && one == eight, "{command}");
    }
}
