use expect_test::expect;
use tsbind_graph::Factory;

use crate::support::{check, open};

#[test]
fn a_mock_loads_its_module_only_if_it_needs_the_original() {
    check(
        r#"
        //- /a.ts
        //- /b.ts
        //- /__mocks__/b.ts
        //- /__mocks__/axios.ts
        //- /a.test.ts
        import { vi as runner } from "vitest";
        import { mock, test } from "node:test";
        runner.mock("./a");
        runner.mock(import("./a"), () => ({}));
        runner.mock("./a", async (original) => original());
        jest.mock("./b").mock("axios");
        jest.unmock("./a");
        test("a", (t) => { t.mock.module("./a", {}); jest.requireActual("./b"); });
        function other(vi: any) { vi.mock("./gone"); }
        "#,
        &["/a.test.ts"],
        expect![[r#"
            /a.test.ts Import Load [vitest] Package("vitest")
            /a.test.ts Import Load [node:test] Package("node:test")
            /a.test.ts Mock Load [./a] /a.ts
            /a.test.ts Mock Never [./a] /a.ts
            /a.test.ts Mock Load [./a] /a.ts
            /a.test.ts AutoMock Load [-] /__mocks__/b.ts
            /a.test.ts Mock Never [./b] /b.ts
            /a.test.ts AutoMock Load [-] /__mocks__/axios.ts
            /a.test.ts Mock Never [axios] Package("axios")
            /a.test.ts Unmock Never [./a] /a.ts
            /a.test.ts Mock Never [./a] /a.ts
            /a.test.ts Actual Later [./b] /b.ts
        "#]],
    );
}

#[test]
fn a_factory_has_its_keys() {
    let (db, workspace) = open(
        r#"
        //- /a.test.js
        import { mock } from "node:test";
        const c = 1, shared = { e: 1 };
        vi.mock("./a", () => ({ a: 1, "b"() {}, c }));
        vi.mock("./a", async () => { const f = () => { return { no: 1 }; }; return { ...shared, d: f }; });
        vi.mock("./a", () => shared);
        vi.mock("./a", () => make());
        vi.mock("./a", { spy: true });
        mock.module("./a", { namedExports: { g: 1 } });
        "#,
    );
    let file = workspace.file(&db, "/a.test.js").unwrap();
    let describe = |mock: &tsbind_graph::Mock| match &mock.factory {
        Factory::Keys { keys, is_complete, .. } => {
            let keys: Vec<_> = keys.iter().map(|it| &file.file(&db).text(&db)[it.range]).collect();
            keys.join(" ") + if *is_complete { "" } else { " …" }
        }
        other => format!("{other:?}"),
    };
    let factories: Vec<_> = tsbind_graph::mocks(&db, file).iter().map(describe).collect();
    assert_eq!(factories, [r#"a "b" c"#, "d …", "e …", "Opaque", "None", "g"]);
}
