//! From a member to its uses, and the places that may be uses.

use expect_test::expect;
use tsbind_project::fixture::Fixture;

use crate::support::{check_uses, uses};

#[test]
fn a_place_with_an_unknown_owner_is_possible() {
    check_uses(
        r#"
        class Cart { size = 0; }
        class Other { size = 0; }
        declare const cart: Cart, other: Other, either: Cart | Other, lost: any, text: string, all: Cart[];
        cart.size++;
        delete cart["s\u0069ze"];
        "size" in cart;
        other.size, text.size, all.size;
        either.size;
        lost.size = 1;
        const loose = { size: 1 };
        spyOn(cart, "size"), log("size");
        "#,
        "size",
        expect![[r#"
            ReadWrite cart.^size++;
            Write delete cart[^"s\u0069ze"];
            Read ^"size" in cart;
            Read either.^size;
            possible Write lost.^size = 1;
            possible Write const loose = { ^size: 1 };
            possible Read spyOn(cart, ^"size"), log("size");
        "#]],
    );
}

#[test]
fn an_export_is_possible_only_where_its_module_is_used_whole() {
    check_uses(
        r#"
        //- /kept.ts
        export const size = 1;
        //- /main.ts
        import * as kept from "./kept";
        kept.size, lost.size;
        "#,
        "size",
        expect![[""]],
    );
}

#[test]
fn a_module_escapes_inside_another_and_under_another_name() {
    check_uses(
        r#"
        //- /passed.ts
        const size = 1;
        export { size as width };
        //- /barrel.ts
        export * as passed from "./passed";
        //- /main.ts
        import * as barrel from "./barrel";
        send(barrel), lost.size;
        lost.width;
        barrel.passed["width"];
        "#,
        "size",
        expect![[r#"
            possible Read lost.^width;
            Read barrel.passed[^"width"];
        "#]],
    );
}

#[test]
fn an_addition_to_a_lib_may_be_on_any_owner_from_it() {
    check_uses(
        r#"
        interface Array<T> { last(): T }
        declare const all: string[];
        all.last();
        [1].last();
        "#,
        "last",
        expect![[r#"
            Read all.^last();
            Read [1].^last();
        "#]],
    );
}

#[test]
fn a_search_outlines_only_the_files_that_have_the_name_and_an_edit_only_its_own() {
    let mut fixture = Fixture::new(
        r#"
        //- /cart.ts
        export class Cart { add() {} }
        //- /main.ts
        import { Cart } from "./cart";
        new Cart().add();
        //- /other.ts
        export const padding = lost.added;
        "#,
    );
    let outlines = |fixture: &mut Fixture| {
        assert_eq!(uses(fixture, "add()"), "Read new Cart().^add();\n");
        fixture.db.take_query_log().iter().filter(|it| it.name == "outline").count()
    };
    assert_eq!(outlines(&mut fixture), 2);
    fixture.db.set_text("/cart.ts", "export class Cart { before = { a: 1 }; add() {} }".to_owned());
    assert_eq!(outlines(&mut fixture), 1);
}

#[test]
fn a_member_of_a_class_whose_base_is_unknown_may_override_it() {
    check_uses(
        r#"
        class Cart { add() {} }
        class Mixed extends mix(Cart) { add() {} }
        class Apart extends Object { add() {} }
        "#,
        "add",
        expect![[r#"
            possible Write class Mixed extends mix(Cart) { ^add() {} }
        "#]],
    );
}

#[test]
fn an_assignment_at_the_top_of_a_script_is_a_use() {
    check_uses(
        r#"
        //- /main.js
        class Cart { size = 0; }
        const cart = new Cart();
        cart.size = 1;
        cart.size;
        "#,
        "size",
        expect![[r#"
            Write cart.^size = 1;
            Read cart.^size;
        "#]],
    );
}

#[test]
fn what_stands_between_tags_may_be_children() {
    check_uses(
        r#"
        //- /box.tsx
        export function Box(props: { children: unknown }) {}
        export function Other(props: { children?: unknown }) {}
        //- /main.tsx
        import { Box, Other } from "./box";
        <Box>text</Box>;
        <Other><b>text</b></Other>;
        "#,
        "children",
        expect![[r#"
            possible Write <Box^>text</Box>;
        "#]],
    );
}

#[test]
fn a_package_is_read_only_if_one_imports_the_project() {
    let project = r#"
        //- /tsconfig.json
        { "compilerOptions": { "skipLibCheck": true } }
        //- /main.ts
        import "plug-in";
        export class Cart { size = 0; }
        //- /node_modules/plug-in/index.d.ts
        "#;
    let apart = Fixture::new(&format!("{project}export declare const size: number;"));
    assert_eq!(uses(&apart, "size = "), "");
    let plug_in = apart.file("/node_modules/plug-in/index.d.ts");
    assert_eq!(tsbind_binder::parse_count(&apart.db, plug_in.unit(&apart.db)), 0);

    let text = r#"export declare const count: import("../../main").Cart["size"];"#;
    let entangled = Fixture::new(&format!("{project}{text}"));
    assert!(uses(&entangled, "size = ").contains(r#"Cart[^"size"]"#));
}
