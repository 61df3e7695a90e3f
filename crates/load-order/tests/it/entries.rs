//! Which files are loaded first, and what a report says that it left out.

use expect_test::expect;
use tsbind_load_order::{Doubt, report};

use crate::support::{ESM, project};

#[test]
fn entries_are_the_sources_of_a_package_and_the_files_that_nothing_imports() {
    let fixture = project(
        ESM,
        r#"
        //- /package.json
        {
          "main": "./dist/cjs/index.js",
          "bin": { "tool": "build/cli.mjs" },
          "exports": { "./extra": { "import": "./dist/extra/index.js" }, "./*": "./dist/*.js" }
        }
        //- /src/index.ts
        import type { T } from './types'; import('./lazy');
        //- /src/cli.ts
        import './index';
        //- /src/extra/index.ts
        //- /src/types.ts
        //- /src/lazy.ts
        //- /test/a.test.ts
        import '../src/cli'; import '../src/extra';
        "#,
    );
    let entries = report(&fixture.db, fixture.project, None).entries;
    let lines: String =
        entries.iter().map(|it| format!("{:?} {}\n", it.kind, it.file.path(&fixture.db))).collect();
    expect![[r#"
        Package /src/cli.ts
        Package /src/extra/index.ts
        Package /src/index.ts
        Unimported /test/a.test.ts
    "#]]
    .assert_eq(&lines);
}

#[test]
fn broken_code_is_analysed_as_far_as_it_goes() {
    let fixture = project(
        ESM,
        "
        //- /main.ts
        import './a'; import './missing'; import 'uninstalled';
        //- /a.ts
        import './b';
        export const x = 1;
        class {
        //- /b.ts
        import { x } from './a';
        unknown(x, () => x);
        ",
    );
    let report = report(&fixture.db, fixture.project, None);
    assert_eq!(
        report.reads.iter().map(|it| (&*it.name, it.doubt)).collect::<Vec<_>>(),
        [("x", None)]
    );
    let lines: String = report.omissions.iter().map(|it| format!("{}\n", it.message())).collect();
    expect![[r#"
        did not follow 2 modules that cannot be found: ./missing, uninstalled
        may have misread 1 file with syntax errors: /a.ts
        took 1 callback given to unknown code to run after loading
    "#]]
    .assert_eq(&lines);
}

#[test]
fn a_test_that_mocks_a_module_of_the_project_makes_no_read_certain() {
    for (mocked, doubt) in [("./b", Some(Doubt::Mocked)), ("a-package", None)] {
        let text = format!(
            "//- /a.test.ts\nimport './a'; jest.mock('{mocked}', () => ({{}}));
//- /a.ts\nimport './b'; export const x = 1;\n//- /b.ts\nimport {{ x }} from './a'; x;"
        );
        let fixture = project(ESM, &text);
        assert_eq!(report(&fixture.db, fixture.project, None).reads[0].doubt, doubt);
    }
}
