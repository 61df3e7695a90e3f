//! The change that is offered. Where it comes as an edit, that is applied, and must mend the read.

use std::ops::Range;

use expect_test::{Expect, expect};

use crate::support::{COMMON_JS, ESM, from_first, project};

fn check(options: &str, text: &str, expect: Expect) {
    let mut fixture = project(options, text);
    let read = from_first(&fixture).reads.remove(0);
    assert_eq!(read.doubt, None);
    let mut actual = format!("{}\n", read.help.as_deref().unwrap_or("no help"));
    for edit in read.edits {
        actual += &format!("{}\n", edit.text);
        let mut text = edit.file.file(&fixture.db).text(&fixture.db).to_owned();
        text.replace_range(Range::<usize>::from(edit.range), &edit.text);
        let path = edit.file.path(&fixture.db).to_owned();
        fixture.db.set_text(&path, text);
        assert!(from_first(&fixture).reads.iter().all(|it| it.entries.is_empty()));
    }
    expect.assert_eq(&actual);
}

const BARREL: &str = "
    //- /index.ts
    export * from './ui/labels.js';
    export { default as Stage, type Step } from './stage.js';
    export * from './size.js';
    //- /ui/labels.ts
    import { Stage, size as width, Step } from '../index.js';
    export class Labels extends Stage { width = width; step: Step }
    //- /stage.ts
    export default class {}
    export interface Step {}
    //- /size.ts
    export const size = 1;
    ";

#[test]
fn names_are_imported_from_the_files_that_declare_them() {
    check(
        ESM,
        BARREL,
        expect![[r#"
            in /ui/labels.ts, import `default` from '../stage.js' and `size` from '../size.js' instead of '../index.js'
            import Stage from '../stage.js';
            import { size as width } from '../size.js';
            import type { Step } from '../index.js';
        "#]],
    );
    check(
        COMMON_JS,
        BARREL,
        expect![[r#"
            in /ui/labels.ts, import `default` from '../stage.js' and `size` from '../size.js' instead of '../index.js'
            import Stage from '../stage.js';
            import { size as width } from '../size.js';
            import type { Step } from '../index.js';
        "#]],
    );
}

#[test]
fn the_import_to_change_need_not_be_that_of_the_read() {
    check(
        ESM,
        r#"
        //- /panel.ts
        import { width } from "./index"
        export class Panel { width = width }
        //- /index.ts
        export * from "./settings"
        export * from "./side-panel"
        //- /settings.ts
        export const width = 1
        //- /side-panel.ts
        import { Panel } from "./panel"
        export class SidePanel extends Panel {}
        "#,
        expect![[r#"
            in /panel.ts, import from /settings.ts: write "./settings" instead of "./index"
            import { width } from "./settings"
        "#]],
    );
}

#[test]
fn an_import_of_types_is_marked_as_a_whole() {
    check(
        &format!(r#"{ESM}, "verbatimModuleSyntax": true"#),
        "
        //- /defaults.ts
        import { type Pool } from './pool';
        export const SIZE: Pool = 4;
        //- /pool.ts
        import { SIZE } from './defaults';
        export type Pool = number;
        export const size = SIZE;
        ",
        expect![[r#"
            in /defaults.ts, use `import type` for './pool'
            import type { Pool } from './pool';
        "#]],
    );
}

#[test]
fn a_read_is_put_off_only_if_loading_does_not_need_its_result() {
    let with_rest = |rest| {
        format!(
            "//- /a.ts\nimport './b'; export const x = 1;\n//- /b.ts\nimport {{ x }} from './a'; export const y = x; {rest}"
        )
    };
    check(
        ESM,
        &with_rest(""),
        expect![[r#"
        move the read into a function that runs after loading
    "#]],
    );
    check(
        ESM,
        &with_rest("use(y);"),
        expect![[r#"
            cut the import of './b' in /a.ts, so that /a.ts no longer loads the file that reads it
        "#]],
    );
}

#[test]
fn a_cycle_of_classes_is_entered_at_its_other_end() {
    check(
        ESM,
        "
        //- /main.ts
        import { Shape } from './shape';
        new Shape();
        //- /shape.ts
        import { Circle } from './circle';
        export class Shape { round() { return new Circle(); } }
        //- /circle.ts
        import { Shape } from './shape';
        export class Circle extends Shape {}
        ",
        expect![[r#"
            in /main.ts, import './circle' before './shape'
            import './circle';
            import { Shape } from './shape';
        "#]],
    );
}

#[test]
fn a_change_that_would_not_mend_the_read_is_not_offered() {
    check(
        ESM,
        "
        //- /shape.ts
        import { Circle } from './index';
        export class Shape { round() { return new Circle(); } }
        //- /index.ts
        export * from './shape';
        export * from './circle';
        //- /circle.ts
        import { Shape } from './index';
        export class Circle extends Shape {}
        ",
        expect![[r#"
            cut the import of './index' in /shape.ts, so that /shape.ts no longer loads the file that reads it
        "#]],
    );
}

#[test]
fn a_class_that_metadata_reads_stays_a_value() {
    check(
        &format!(r#"{ESM}, "experimentalDecorators": true, "emitDecoratorMetadata": true"#),
        "
        //- /store.ts
        import { limit } from './index';
        export class Store { size() { return limit; } }
        //- /index.ts
        export * from './limit';
        export * from './shop';
        //- /limit.ts
        export const limit = 1;
        //- /shop.ts
        import { Injectable } from '@nestjs/common';
        import { Store } from './store';
        @Injectable() export class Shop { constructor(store: Store) {} }
        ",
        expect![[r#"
            in /store.ts, import from /limit.ts: write './limit' instead of './index'
            import { limit } from './limit';
        "#]],
    );
}

#[test]
fn an_inlined_enum_is_not_imported_as_a_type() {
    check(
        ESM,
        "
        //- /index.ts
        export * from './label';
        export * from './size';
        //- /label.ts
        import { size, Unit } from './index';
        export const label = [size, Unit.Inch];
        //- /size.ts
        export const size = 1;
        export const enum Unit { Inch }
        ",
        expect![[r#"
            in /label.ts, import from /size.ts: write './size' instead of './index'
            import { size } from './size';
            import { Unit } from './index';
        "#]],
    );
}

#[test]
fn a_fragile_cycle_is_cut_where_the_fewest_imports_lead_back() {
    let fixture = project(
        ESM,
        "
        //- /leaf.ts
        import { Base } from './base';
        export class Leaf extends Base {}
        //- /base.ts
        import './left'; import './right';
        export class Base {}
        //- /left.ts
        import './store';
        //- /right.ts
        import './store';
        //- /store.ts
        import './views';
        //- /views.ts
        export * from './leaf';
        ",
    );
    let read = from_first(&fixture).reads.remove(0);
    expect!["cut the import of './views' in /store.ts, so that /base.ts no longer loads the file that reads it"].assert_eq(&read.help.unwrap());
    assert_eq!(read.cut.len(), 1);
}

#[test]
fn a_change_that_would_drop_an_effect_is_left_to_a_person() {
    let with = |code| {
        format!(
            "//- /panel.ts\nimport {{ width }} from './index'; export class Panel {{ width = width }}
//- /index.ts\nexport * from './settings'; export * from './side'; import './extra';
//- /settings.ts\nexport const width = 1, all = [];\n//- /extra.ts\nimport {{ all }} from './settings'; {code}
//- /side.ts\nimport {{ Panel }} from './panel'; export class Side extends Panel {{}}"
        )
    };
    for code in ["all.push(1);", "globalThis.ready = true;", "import 'a-polyfill';"] {
        let read = from_first(&project(ESM, &with(code))).reads.remove(0);
        assert!(
            read.edits.is_empty()
                && read.help.unwrap().contains("see that /extra.ts is still loaded")
        );
    }
    assert_eq!(
        from_first(&project(ESM, &with("export const size = all.length;"))).reads[0].edits.len(),
        1
    );
}
