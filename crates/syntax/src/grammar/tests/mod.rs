//! Each rule has a line in `broken.txt` that breaks it, and its edges have lines in `sound.txt`.
//! A line is TypeScript, unless it starts with an extension such as `js:`. `⏎` is a line break.

use tsbind_rules::{Condition, Rule};

use super::{SourceType, Violation, check};
use crate::{Dialect, parse};

fn lines(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with("# "))
}

/// The dialect and the text of an example.
fn file(example: &str) -> (Dialect, String) {
    let named = example.split_once(": ").filter(|(it, _)| ["js", "tsx", "d.ts"].contains(it));
    let (extension, text) = named.unwrap_or(("ts", example));
    (Dialect::from_path(&format!("a.{extension}")), text.replace('⏎', "\n"))
}

fn violations(dialect: Dialect, text: &str) -> Result<Box<[Violation]>, String> {
    let parse = parse(text, dialect);
    let source_type = if parse.is_es_module { SourceType::Module } else { SourceType::Script };
    match parse.errors.first() {
        Some(error) => Err(error.message()),
        None => Ok(check(&parse, source_type)),
    }
}

#[test]
fn each_rule_is_broken_where_its_example_is_marked() {
    let mut wrong = Vec::new();
    // The grammar's sections run from that of the first early error to that of TypeScript's syntax.
    let grammar = Rule::ModifierOrder..Rule::Duplicate;
    let rules = Rule::all().filter(|it| grammar.contains(it));
    let mut untested: Vec<_> = rules.map(|it| format!("{it:?}")).collect();
    for line in lines(include_str!("broken.txt")) {
        let (name, example) = line.split_once(' ').unwrap();
        let (dialect, marked) = file(example);
        let (offset, text) = (marked.find('§').unwrap(), marked.replace('§', ""));
        let found = violations(dialect, &text).map(|all| {
            all.iter()
                .map(|it| (format!("{:?}", it.rule), usize::from(it.range.start())))
                .collect::<Vec<_>>()
        });
        if !found.as_ref().is_ok_and(|it| it.contains(&(name.to_owned(), offset))) {
            wrong.push(format!("{line}\n    wants offset {offset}, gives {found:?}"));
        }
        untested.retain(|it| it != name);
    }
    assert!(
        wrong.is_empty() && untested.is_empty(),
        "{}\nno example of {untested:?}",
        wrong.join("\n")
    );
}

#[test]
fn sound_code_breaks_no_rule() {
    let is_mistake = |it: &Violation| {
        matches!(it.rule.row().condition, Condition::Always | Condition::NoFallthroughCases)
    };
    let wrong: Vec<_> = lines(include_str!("sound.txt"))
        .filter_map(|line| {
            let (dialect, text) = file(line);
            let found = violations(dialect, &text).map(|all| all.iter().copied().find(is_mistake));
            (found != Ok(None)).then(|| format!("{line}\n    gives {found:?}"))
        })
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_message_quotes_the_source_and_keeps_its_remedy_apart() {
    let words = |text| violations(Dialect::Ts, text).unwrap()[0].message(text);
    assert_eq!(
        words("class A { static public a }"),
        ("write `public` before `static`".into(), None)
    );
    let (message, help) = words("const total;");
    assert_eq!(message, "`total` can never be assigned later");
    assert_eq!(help.as_deref(), Some("give it a value here, or use `let`"));
}

/// Any part of an example that parses is a text on which no rule may panic or point astray.
#[test]
fn examples_with_a_piece_cut_out_give_ranges_in_the_text() {
    let mut random = fastrand::Rng::with_seed(1);
    for line in lines(include_str!("broken.txt")) {
        let (dialect, text) = file(&line.split_once(' ').unwrap().1.replace('§', ""));
        for _ in 0..40 {
            let start = text.floor_char_boundary(random.usize(..text.len()));
            let end = text.ceil_char_boundary(start + random.usize(1..6));
            let cut = format!("{}{}", &text[..start], &text[end..]);
            for violation in violations(dialect, &cut).unwrap_or_default() {
                assert!(
                    cut.get(std::ops::Range::from(violation.range)).is_some(),
                    "{cut}: {violation:?}"
                );
            }
        }
    }
}

#[test]
fn deep_trees_and_patterns_fit_a_small_stack() {
    let texts = [
        format!(
            "class A extends B {{ constructor() {{ {}1; super() }} }}",
            "this.a + ".repeat(50_000)
        ),
        format!("switch (a) {{ case 1: {} b(); case 2: }}", "if (a) b(); else ".repeat(50_000)),
        format!("/{}a{}/", "(".repeat(100_000), ")".repeat(100_000)),
        format!("/{}a{}/v", "[".repeat(100_000), "]".repeat(100_000)),
    ];
    let counts = std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(move || texts.map(|text| violations(Dialect::Ts, &text).unwrap().len()));
    assert_eq!(counts.unwrap().join().unwrap(), [50_000, 1, 0, 1]);
}
