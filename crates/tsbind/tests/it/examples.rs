//! The programs in `examples/`.

// Each has a `main`, which only its own binary calls.
#![allow(dead_code)]

#[path = "../../examples/captures.rs"]
mod captures;
#[path = "../../examples/narrowing.rs"]
mod narrowing;
#[path = "../../examples/rename.rs"]
mod rename;
#[path = "../../examples/unused_exports.rs"]
mod unused_exports;

use expect_test::{Expect, expect};

use crate::fixture::{lines, offset, project, symbol};

#[test]
fn captures_of_each_closure() {
    let text = "\
function counter(step) {
  let count = 0;
  for (let i = 0; i < 3; i++) setTimeout(() => i + step);
  return { next: () => (count += step), pure: (n) => n };
}";
    expect![[r#"
        a.js:3:42 (anonymous): i (one for each iteration), step
        a.js:4:18 next: count (reassigned), step
    "#]]
    .assert_eq(&lines(captures::captures(tsbind::bind("a.js", text).file())));
}

#[test]
fn narrowing_by_guards_and_assignments() {
    let text = "\
function show(value: unknown, other: unknown) {
  let item = value;
  if (typeof item === 'undefined') return;
  if (typeof other === 'string') other = 1;
  while (typeof item !== 'string') item = String(item);
  return item;
}";
    let bound = tsbind::bind("a.ts", text);
    let item = bound.file().reference_at(offset(bound.file(), "return ^item")).unwrap();
    expect![[r#"
        a.ts:5:10 false: typeof item !== 'string'
        a.ts:3:7 false: typeof item === 'undefined'
        a.ts:2:7 assigned: item = value
        a.ts:5:36 assigned: item = String(item)
    "#]]
    .assert_eq(&lines(narrowing::narrowing(item)));
}

#[test]
fn unused_exports_through_barrels_namespaces_and_jsdoc() {
    let project = project(
        "
        //- /a.ts
        export const named = 1, starred = 2, dotted = 3, onlyReexported = 4, unused = named;
        export interface InComment {}
        export interface InTag {}
        export default 0;
        //- /barrel.ts
        export * from './a';
        export { named as renamed, onlyReexported as neverTaken } from './a';
        //- /passed.ts
        export const anything = 1;
        //- /lazy.ts
        export const later = 1;
        //- /main.js
        import { renamed, starred } from './barrel';
        import * as all from './barrel';
        import * as passed from './passed';
        /** @import { InTag } from './a' */
        /** @type {import('./barrel').InComment} */
        const value = [all.dotted, Object.keys(passed), import('./lazy')];
        ",
    );
    expect![[r#"
        /a.ts:4:1 default
        /a.ts:1:50 onlyReexported
        /a.ts:1:70 unused
        /barrel.ts:2:46 neverTaken
    "#]]
    .assert_eq(&lines(unused_exports::unused_exports(project.program())));
}

fn check_rename(fixture: &str, path: &str, context: &str, expected: Expect) {
    let mut project = project(fixture);
    let symbol = symbol(project.program(), path, context);
    assert_eq!(rename::refusal(symbol), None);
    let renamed = rename::rename(symbol, "fresh");
    let renamed: Vec<_> = renamed.into_iter().map(|(path, text)| (path.to_owned(), text)).collect();
    expected.assert_eq(&String::from_iter(
        renamed.iter().map(|(path, text)| format!("//- {path}\n{text}")),
    ));
    for (path, text) in renamed {
        project.set_text(path, text);
    }
    assert_eq!(project.program().diagnostics(), []);
}

#[test]
fn rename_of_an_export_reaches_other_files() {
    let fixture = "
        //- /a.ts
        // The old total.
        export const /* before */ old /* after */ = 1;
        export const both = { old, twice: old * 2 }, shadow = (old: number) => old;
        //- /barrel.ts
        export { old } from './a';
        //- /main.js
        import { old, old as other } from './a';
        import * as a from './a';
        import { old as viaBarrel } from './barrel';
        old + a.old;
    ";
    check_rename(
        fixture,
        "/a.ts",
        "old /*",
        expect![[r#"
        //- /a.ts
        // The old total.
        export const /* before */ fresh /* after */ = 1;
        export const both = { old: fresh, twice: fresh * 2 }, shadow = (old: number) => old;
        //- /barrel.ts
        export { fresh as old } from './a';
        //- /main.js
        import { fresh as old, fresh as other } from './a';
        import * as a from './a';
        import { old as viaBarrel } from './barrel';
        old + a.fresh;
    "#]],
    );
}

#[test]
fn rename_of_a_local_keeps_what_others_see() {
    let fixture = "const { old = 1 } = { old: 2 };\nexport { old, old as other };";
    check_rename(
        fixture,
        "/main.ts",
        "old",
        expect![[r#"
        //- /main.ts
        const { old: fresh = 1 } = { old: 2 };
        export { fresh as old, fresh as other };
    "#]],
    );
    let fixture = "import { old } from './a'; old;\n//- /a.ts\nexport const old = 1;";
    check_rename(
        fixture,
        "/main.ts",
        "old",
        expect![[r#"
        //- /main.ts
        import { old as fresh } from './a'; fresh;
    "#]],
    );
}

#[test]
fn rename_of_a_member_reaches_overrides_keys_and_patterns() {
    let fixture = "
        interface Sized { old: number }
        class Box implements Sized {
            constructor(public old: number) { take({ old }); }
        }
        class Other { old = 0; }
        function take({ old }: Sized): Sized['old'] { return take({ old }) + new Other().old; }
        new Box(1)['old'];
    ";
    check_rename(
        fixture,
        "/main.ts",
        "old",
        expect![[r#"
        //- /main.ts
        interface Sized { fresh: number }
        class Box implements Sized {
            constructor(public fresh: number) { take({ fresh }); }
        }
        class Other { old = 0; }
        function take({ fresh: old }: Sized): Sized['fresh'] { return take({ fresh: old }) + new Other().old; }
        new Box(1)['fresh'];
    "#]],
    );
}

#[test]
fn rename_is_refused_where_a_use_is_only_possible() {
    let project = project("class Cart { add() {} }\ndeclare const lost: any;\nlost.add();");
    let refusal = rename::refusal(symbol(project.program(), "/main.ts", "add"));
    expect![[r#"
        only a type checker can tell whether these use it:
          /main.ts:3:6"#]]
    .assert_eq(&refusal.unwrap());
}
