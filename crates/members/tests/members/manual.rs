//! The tables of `docs/members.md`.

use tsbind_members::member_uses;
use tsbind_project::fixture::Fixture;

use crate::support::describe;

const PAGE: &str = include_str!("../../../../docs/members.md");
const CONFIG: &str = r#"{ "compilerOptions": { "jsx": "preserve", "lib": ["es2022"] } }"#;

/// Each example under a heading, with what its last `add` is certain to name.
fn answers(heading: &str) -> Vec<(String, Vec<String>)> {
    let declarations = PAGE.split("```tsx").nth(1).unwrap().split("```").next().unwrap();
    let section = PAGE.split("\n## ").find(|it| it.starts_with(heading)).unwrap();
    let examples =
        section.lines().filter_map(|row| Some(row.strip_suffix("` |")?.rsplit_once("| `")?.1));
    let answer = |example: &str| {
        let code = example.replace("\\|", "|");
        let fixture = Fixture::new(&format!(
            "//- /tsconfig.json\n{CONFIG}\n//- /main.tsx{declarations}{code}"
        ));
        let (db, file) = (&fixture.db, fixture.file("/main.tsx"));
        assert_eq!(file.bound(db).syntax_errors, [], "{code}");
        let last = member_uses(db, file).into_iter().rfind(|it| it.name == "add").expect(example);
        let certain = last.members.iter().filter(|_| last.is_certain);
        (code, certain.map(|&it| describe(db, it)).collect())
    };
    examples.map(answer).collect()
}

#[test]
fn what_is_listed_as_found_is() {
    let mut answers = answers("Found");
    assert!(answers.len() > 20);
    answers.retain(|(_, members)| members != &["Cart.add"]);
    assert_eq!(answers, []);
}

#[test]
fn what_is_listed_as_not_found_is_not() {
    let mut answers = answers("Not found");
    assert!(answers.len() > 5);
    answers.retain(|(_, members)| !members.is_empty());
    assert_eq!(answers, []);
}
