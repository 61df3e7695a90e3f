//! Generated programs whose re-exports are far deeper than a test thread's stack.

use expect_test::expect;
use tsbind_module_resolution::Symbol;
use tsbind_project::fixture::Fixture;

use crate::support::all_diagnostics;

fn generate(count: usize, main: &str, text: impl Fn(usize) -> String) -> Fixture {
    let files = (0..count).map(|index| format!("//- /m{index}.ts\n{}\n", text(index)));
    Fixture::new(&format!("//- /main.ts\n{main}\n{}", files.collect::<String>()))
}

#[test]
fn a_chain_of_reexports_keeps_its_meaning() {
    let fixture = generate(10_000, "import { A } from './m0';\nnew A();", |index| match index {
        9_999 => "class A {}\nexport type { A };".to_owned(),
        _ => format!("export {{ A }} from './m{}';", index + 1),
    });
    expect![[r#"
        /main.ts:2:5 1362: `A` is type-only, but a value is needed here
          /m9999.ts:2:15: exported as a type here
    "#]]
    .assert_eq(&all_diagnostics(&fixture));
}

#[test]
fn a_long_cycle_of_aliases_is_reported_once() {
    let fixture = generate(100, "import { a } from './m0';", |index| {
        format!("export {{ a }} from './m{}';", (index + 1) % 100)
    });
    expect![[r#"
        /m99.ts:1:10 2303: the alias `a` leads back to itself
    "#]]
    .assert_eq(&all_diagnostics(&fixture));
}

#[test]
fn every_file_of_a_star_cycle_has_every_name() {
    let fixture = generate(1_000, "import { v0, v999, other } from './m500';", |index| {
        let (next, previous) = ((index + 1) % 1_000, (index + 999) % 1_000);
        format!(
            "import {{ v{previous} }} from './m{next}';
            export * from './m{next}';
            export const v{index} = v{previous};"
        )
    });
    expect![[r#"
        /main.ts:1:20 2305: `./m500` has no export `other`
    "#]]
    .assert_eq(&all_diagnostics(&fixture));
}

#[test]
fn a_star_chain_offers_only_what_lies_ahead() {
    let fixture =
        generate(100, "import { v99, v10, shared } from './m20';\nlet a: shared;", |index| {
            let star = if index < 99 {
                format!("export * from './m{}';", index + 1)
            } else {
                String::new()
            };
            let shared = if index % 40 == 0 { "export const shared = 1;" } else { "" };
            format!("export const v{index} = 1; {shared} {star}")
        });
    expect![[r#"
        /main.ts:1:15 2305: `./m20` has no export `v10`
        /main.ts:2:8 2749: `shared` is a value, but a type is needed here
          help: write `typeof shared` for the value's type
          /main.ts:1:20: declared here
    "#]]
    .assert_eq(&all_diagnostics(&fixture));
}

#[test]
fn stars_clash_at_any_depth() {
    let main = "export * from './m0';\nexport * from './m50';";
    let fixture = generate(100, main, |index| match index {
        49 | 99 => "export const same = 1;".to_owned(),
        _ => format!("export * from './m{}';", index + 1),
    });
    expect![[r#"
        /main.ts:2:1 2308: an earlier `export *` has brought another `same`
          help: choose one with `export { same } from …`
          /m49.ts:1:14: the earlier one
    "#]]
    .assert_eq(&all_diagnostics(&fixture));
}

/// One name is found through a table, the program's graph or a walk; all names always by a walk.
#[test]
fn finding_one_export_agrees_with_listing_all() {
    const FILES: usize = 48;
    for seed in 0..6 {
        let fixture = generate(FILES, "", |index| {
            let mut random = fastrand::Rng::with_seed(seed * 1_000 + index as u64);
            let mut text =
                format!("export const v{index} = 1, v{} = 2;", FILES + random.usize(..FILES));
            for (target, odds) in [((index + 1) % FILES, 97), (random.usize(..FILES), 5 * seed)] {
                let modifier = if random.u8(..30) == 0 { "type" } else { "" };
                if random.u64(..100) < odds {
                    text += &format!("export {modifier} * from './m{target}';");
                }
            }
            text
        });
        let db = &fixture.db;
        for file in (0..FILES).map(|index| fixture.file(&format!("/m{index}.ts"))) {
            let module = Symbol::of(db, file, file.bound(db).module_symbol().unwrap());
            let listed = module.resolved_exports(db);
            for name in (0..2 * FILES).step_by(3).map(|index| format!("v{index}")) {
                let expected = listed.iter().find(|it| it.name == name).map(|it| it.symbol);
                assert_eq!(module.resolved_export(db, &name), expected, "{name} with seed {seed}");
            }
        }
    }
}
