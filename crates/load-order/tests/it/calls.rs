//! What runs at load. Each line of a table is the top level of a module for which `X` is not ready,
//! after what becomes of its read.

use crate::support::{ESM, certainty, from_first, project};

#[track_caller]
fn check(table: &str) {
    for line in table.lines().filter(|it| !it.trim().is_empty()) {
        let (expected, code) = line.trim().split_once(' ').unwrap();
        let text = format!(
            "//- /a.ts\nimport './b'; export const X = 1;\n//- /b.ts\nimport {{ X }} from './a'; {code}"
        );
        let report = from_first(&project(ESM, &text));
        let actual = report.reads.first().map_or("never".to_owned(), certainty);
        assert_eq!(actual, expected, "{}", code.trim());
    }
}

#[test]
fn defining_a_class_runs_its_heritage_keys_statics_and_decorators() {
    check(
        "
        certain      class A extends X {}
        certain      class A { [X]() {} }
        certain      class A { static v = X; }
        certain      class A { static { X; } }
        certain      @X class A {}
        certain      function d() { X; } class A { @d m() {} }
        certain      namespace N { export const v = X; }
        certain      enum E { A = use(X) }
        never        enum E { A = X }
        never        class A { v = X; m() { X; } get g() { return X; } constructor(p = X) {} }
        ",
    );
}

#[test]
fn new_runs_constructors_and_fields_of_the_whole_chain() {
    check(
        "
        certain      class A { v = X; } class B extends A {} new B();
        certain      class A { constructor() { this.m(); } m() {} } class B extends A { m() { X; } } new B();
        never        class A { constructor() { this.m(); } m() { X; } } class B extends A { m() {} } new B();
        certain      class A { m() { X; } } class B extends A { m() { super.m(); } } new B().m();
        certain      const mix = (Base) => class extends Base { v = X; }; class C extends mix(Object) {} new C();
        certain      class A { constructor(private f) {} run() { this.f(); } } new A(() => X).run();
        certain      function F() { this.m(); } F.prototype.m = function () { X; }; new F();
        ",
    );
}

#[test]
fn functions_are_followed_through_values() {
    check(
        "
        certain      const o = { get v() { return X; } }; o.v;
        certain      const o = { get v() { return X; } }; ({ ...o });
        certain      const o = { set v(n) { X; } }; o.v = 1;
        certain      namespace N.M { export function f() { X; } } N.M.f();
        certain      function f() { X; } f.bind(null)();
        never        function f() { X; } f.bind(null);
        certain      function tag() { X; } tag`a`;
        certain      const now = (f) => f(); now(() => X);
        never        const later = (f) => ({ get: () => f() }); later(() => X);
        certain      ((given = X) => given)();
        never        ((given = X) => given)(1);
        Conditional  const table = { a: () => X }; table[key]();
        Conditional  let f = () => X; f = other; f();
        Conditional  const all = new Map(); all.set('a', () => X); all.get('a')();
        never        const all = new Map(); all.set('a', () => X); all.get('b')();
        ",
    );
}

#[test]
fn some_built_ins_call_back_at_once() {
    check(
        "
        certain      [1].map(() => X);
        never        [].map(() => X);
        Conditional  list.forEach(() => X);
        certain      Object.entries({ a: () => X }).forEach(([, f]) => f());
        certain      Array.from({ length: 2 }, () => X);
        certain      new Promise(() => X);
        never        Promise.resolve().then(() => X);
        never        setTimeout(() => X);
        never        unknown(() => X);
        ",
    );
}

#[test]
fn async_functions_and_generators_run_only_in_part() {
    check(
        "
        certain      async function f() { X; await 0; } f();
        never        async function f() { await 0; X; } f();
        certain      async function f() { await 0; X; } await f();
        Conditional  async function f() { if (flag) await 0; X; } f();
        never        function* g() { X; } g();
        certain      function* g() { X; } [...g()];
        Conditional  function* g() { yield; X; } g().next();
        certain      [...{ *[Symbol.iterator]() { X; } }];
        ",
    );
}

#[test]
fn a_read_is_certain_only_on_every_path() {
    check(
        "
        Conditional  if (flag) X;
        Conditional  flag && X;
        Conditional  maybe?.call(X);
        Conditional  function f() { if (flag) return; X; } f();
        certain      function f() { if (flag) throw 1; X; } f();
        never        function f(skip) { if (skip) return; X; } f(true);
        never        function f({ lazy = false }) { if (!lazy) X; } f({ lazy: true });
        certain      function f({ lazy = false }) { if (!lazy) X; } f({});
        certain      function f(k) { switch (k) { case 1: case 2: X; } } f(1);
        never        function f(k) { switch (k) { case 1: break; default: X; } } f(1);
        certain      for (let i = 0; i < 2; i++) X;
        Conditional  for (const item of list) X;
        Conditional  function f() { for (let i = 0; i < 3; i++) if (i === 2) return; X; } f();
        Conditional  out: { if (flag) break out; X; }
        Conditional  if (flag) process.exit(); X;
        certain      try {} finally { X; }
        ",
    );
}

#[test]
fn state_that_other_code_can_change_decides_nothing() {
    check(
        "
        Conditional  const settings = { on: true }; if (settings.on) X;
        Conditional  let on = true; export const off = () => { on = false; }; if (on) X;
        Conditional  function f(o) { unknown(o); if (o.on) X; } f({ on: true });
        certain      const on = true; if (on) X;
        ",
    );
}

#[test]
fn a_read_that_is_caught_is_not_certain() {
    check(
        "
        Caught       try { X; } catch {}
        certain      try { X; } finally {}
        Caught       function f() { X; } try { f(); } catch {}
        Caught       async function f() { X; } f().then(use).catch(use);
        Caught       async function f() { X; } const p = f(); p.catch(use);
        Caught       new Promise(() => X).catch(use);
        ",
    );
}
