//! The programs in `examples/`.

// Each has a `main`, which only its own binary calls.
#![allow(dead_code)]

#[path = "../../examples/captures.rs"]
mod captures;
#[path = "../../examples/narrowing.rs"]
mod narrowing;
#[path = "../../examples/unused_exports.rs"]
mod unused_exports;

use expect_test::expect;

use crate::fixture::{lines, offset, project};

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
