//! What is left of `/main.ts` under each option that has a say.

use expect_test::{Expect, expect};
use tsbind_binder::ReferenceFlags;
use tsbind_erasure::erasure;
use tsbind_project::fixture::Fixture;

const LIBRARY: &str = "export class Class {}
export interface Type {}
export enum Enum { A }
export const enum Const { A }
export const value = 1;";

/// Lists the fate of each import, then the references that are inlined and the types that are read.
fn check(options: &str, main: &[&str], expect: Expect) {
    let config = format!(r#"{{ "compilerOptions": {{ "lib": ["es5"], {options} }} }}"#);
    let main = main.join("\n");
    let fixture = Fixture::new(&format!(
        "//- /tsconfig.json\n{config}\n//- /lib.ts\n{LIBRARY}\n//- /main.ts\n{main}"
    ));
    let file = fixture.file("/main.ts");
    let (bound, erasure) = (file.bound(&fixture.db), erasure(&fixture.db, file));
    let mut actual = String::new();
    for (id, import) in bound.imports.iter() {
        let line = main[..import.range.start().into()].lines().last().unwrap();
        actual += &format!("{line}{:?}\n", erasure.fate(id));
    }
    for (id, reference) in bound.references.iter() {
        let name = &main[reference.range];
        match (reference.flags.contains(ReferenceFlags::ERASED), erasure.erases(bound, id)) {
            (false, true) => actual += &format!("not read: {name}\n"),
            (true, false) => actual += &format!("read: {name}\n"),
            _ => {}
        }
    }
    expect.assert_eq(&actual);
}

const IMPORTS: &[&str] = &[
    "import { value } from './lib';",
    "import { Class } from './lib';",
    "import { Const } from './lib';",
    "import { Enum } from './lib';",
    "import * as all from './lib';",
    "import { type Type } from './lib';",
    "import type { Type as Other } from './lib';",
    "import './lib';",
    "export { Type as Again } from './lib';",
    "export { Const as Constant } from './lib';",
    "export * from './lib';",
    "export const used: Class | typeof Enum = [value, Const.A, all.Const.A];",
];

#[test]
fn only_imports_of_used_values_are_kept() {
    check(
        "",
        IMPORTS,
        expect![[r#"
        import { value } from Needed
        import { Class } from Erased
        import { Const } from Erased
        import { Enum } from Erased
        import * as all from Erased
        import { type Type } from Erased
        import type { Type as Other } from Erased
        import Needed
        export { Type as Again } from Erased
        export { Const as Constant } from Erased
        export * from Needed
        not read: Const
        not read: all
        not read: A
        not read: Const
        not read: A
    "#]],
    );
}

#[test]
fn isolated_modules_inlines_no_const_enum() {
    check(
        r#""isolatedModules": true"#,
        IMPORTS,
        expect![[r#"
        import { value } from Needed
        import { Class } from Erased
        import { Const } from Needed
        import { Enum } from Erased
        import * as all from Needed
        import { type Type } from Erased
        import type { Type as Other } from Erased
        import Needed
        export { Type as Again } from Erased
        export { Const as Constant } from Needed
        export * from Needed
    "#]],
    );
}

#[test]
fn verbatim_module_syntax_keeps_all_that_is_not_marked_as_a_whole() {
    check(
        r#""verbatimModuleSyntax": true"#,
        IMPORTS,
        expect![[r#"
        import { value } from Needed
        import { Class } from Verbatim
        import { Const } from Needed
        import { Enum } from Verbatim
        import * as all from Needed
        import { type Type } from Verbatim
        import type { Type as Other } from Erased
        import Needed
        export { Type as Again } from Verbatim
        export { Const as Constant } from Needed
        export * from Needed
    "#]],
    );
}

#[test]
fn an_alias_keeps_its_import_only_if_it_is_used() {
    check(
        "",
        &[
            "import * as used from './lib';",
            "import * as unused from './lib';",
            "import { Type } from './lib';",
            "import a = used.value;",
            "import b = unused.value;",
            "export { a, Type };",
        ],
        expect![[r#"
            import * as used from Needed
            import * as unused from Erased
            import { Type } from Erased
            not read: unused
            not read: value
            not read: Type
        "#]],
    );
}

#[test]
fn metadata_reads_the_class_of_a_decorated_member() {
    check(
        r#""experimentalDecorators": true, "emitDecoratorMetadata": true"#,
        &[
            "import { Class as Field } from './lib';",
            "import { Class as Element } from './lib';",
            "import { Class as Nullable } from './lib';",
            "import { Class as Plain } from './lib';",
            "import { Class as Injected } from './lib';",
            "import { Enum } from './lib';",
            "declare const mark: any;",
            "@mark class Entity {",
            "  @mark a!: Field;",
            "  @mark b!: Element[];",
            "  @mark c!: Nullable | null;",
            "  @mark d!: Enum;",
            "  e!: Plain;",
            "  constructor(f: Injected) {}",
            "}",
        ],
        expect![[r#"
            import { Class as Field } from Metadata
            import { Class as Element } from Erased
            import { Class as Nullable } from Erased
            import { Class as Plain } from Erased
            import { Class as Injected } from Metadata
            import { Enum } from Metadata
            read: Field
            read: Injected
        "#]],
    );
}

#[test]
fn a_const_enum_behind_an_export_specifier_keeps_its_namespace_import() {
    check(
        "",
        &[
            "import * as all from './main';",
            "export { Const } from './lib';",
            "export const used = all.Const.A;",
        ],
        expect![[r#"
            import * as all from Needed
            export { Const } from Erased
            not read: all
            not read: Const
            not read: A
        "#]],
    );
}
