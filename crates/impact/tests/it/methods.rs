//! A method is reached if its class is, and something may call it.

use crate::support::selected;

const CART: &str = "//- /cart.ts
export class Cart { add() { this.#count(); } #count() { 'count'; } clear() { 'clear'; } get total() { return 'total'; } reset = () => 'reset'; toJSON() { 'json'; } }";

/// The members of the cart to which a change selects a test with this code.
fn reached_by(code: &str) -> String {
    let old = format!(
        "{CART}\n//- /a.test.ts\nimport {{ Cart }} from './cart'; const cart = new Cart();\n{code}"
    );
    let is_reached =
        |name: &&str| !selected(&old, &old.replacen(&format!("'{name}'"), "0", 1)).is_empty();
    ["count", "clear", "total", "reset", "json"]
        .into_iter()
        .filter(is_reached)
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn by_its_name() {
    assert_eq!(reached_by(""), "json");
    assert_eq!(reached_by("cart.add();"), "count json");
    assert_eq!(
        reached_by("const { reset } = cart; vi.spyOn(cart, \"clear\");"),
        "clear reset json"
    );
    assert_eq!(reached_by("expect(cart).toMatchObject({ total: 1, clear: 2 });"), "total json");
}

#[test]
fn by_a_key_that_is_computed() {
    for code in [
        "cart[name]();",
        "const method = cart[name]; method.call(cart);",
        "use(cart[`on${name}`]);",
        "const pick = (object, key) => object[key]; pick(cart, name)();",
        "Object.getOwnPropertyNames(Cart.prototype);",
    ] {
        assert_eq!(reached_by(code), "count clear total reset json", "{code}");
    }
    assert_eq!(reached_by("for (const each of Object.values(cart)) each();"), "reset json");
    assert_eq!(
        reached_by("const table = {}; table[name](); for (let i = 0; ; i++) list[i]();"),
        "json"
    );
}

#[test]
fn by_a_package_that_may_be_handed_the_object() {
    assert_eq!(
        reached_by("import { bind } from 'a-package'; bind(cart);"),
        "count clear total reset json"
    );
    assert_eq!(reached_by("import { expect } from 'vitest'; expect(cart);"), "json");
}

#[test]
fn by_the_host() {
    let with = |body| {
        format!(
            "//- /a.ts\nexport class A extends HTMLElement {{ ready() {{ {body} }} }}\n//- /a.test.ts\nimport {{ A }} from './a'; use(A);"
        )
    };
    assert_eq!(selected(&with("1"), &with("2")), "a");
}
