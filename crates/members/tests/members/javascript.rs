//! Owners in JavaScript: comments, prototypes and CommonJS.

use expect_test::expect;

use crate::support::check_members;

#[test]
fn comments_spell_out_types() {
    check_members(
        r#"
        //- /cart.js
        module.exports = class Cart { add() {} };
        //- /main.js
        /** @typedef {import("./cart")} Cart */
        /**
         * @typedef {object} Order
         * @property {?Cart} cart
         */
        /**
         * @param {Order} order
         * @param {object} options
         * @param {Cart=} options.spare
         * @returns {Cart}
         */
        const open = (order, { spare }) => {
          order.cart.add; //=
          spare.add; //=
        };
        open().add; //=
        /** @type {Cart} */ let typed; typed.add; //=
        (/** @type {Cart} */ (lost)).add; //=
        "#,
        expect![[r#"
            order.cart.^add; -> Cart.add
            spare.^add; -> Cart.add
            open().^add; -> Cart.add
            /** @type {Cart} */ let typed; typed.^add; -> Cart.add
            (/** @type {Cart} */ (lost)).^add; -> Cart.add
        "#]],
    );
}

#[test]
fn assignments_declare_members() {
    check_members(
        r#"
        //- /main.js
        function Old() { this.size = 1; }
        Old.prototype.grow = function () { this.size; }; //=
        var Whole = function () { this.inner = new Old(); };
        Whole.prototype = { get: function () { this.inner.grow; } }; //=
        new Whole().get; //=
        var tools = {}; tools.cut = new Old();
        tools.cut.grow; //=
        "#,
        expect![[r#"
            Old.prototype.grow = function () { this.^size; }; -> Old.size
            Whole.prototype = { get: function () { this.inner.^grow; } }; -> Old.grow
            new Whole().^get; -> get at /main.js:4
            tools.cut.^grow; -> Old.grow
        "#]],
    );
}

#[test]
fn an_assignment_in_a_method_is_to_the_inherited_member() {
    check_members(
        r#"
        //- /main.js
        class Base { constructor() { this.a = this.b = this.c = 1; } }
        class Derived extends Base {
          constructor() {
            this.a = 2; //=
            /** @type {number} */
            this.b = 2; //=
          }
          reset() { this.c = 2; } //=
        }
        "#,
        expect![[r#"
            this.^a = 2; -> Derived.a
            this.^b = 2; -> Base.b
            reset() { this.^c = 2; } -> Base.c
        "#]],
    );
}

#[test]
fn commonjs_exports() {
    check_members(
        r#"
        //- /clock.js
        exports.tick = 1;
        module.exports.tick; //=
        //- /lazy.js
        module.exports = { get clock() { return require("./clock"); } };
        //- /main.js
        require("./clock").tick; //=
        require("./lazy").clock.tick; //=
        "#,
        expect![[r#"
            module.exports.^tick; -> /clock.js.tick
            require("./clock").^tick; -> /clock.js.tick
            require("./lazy").clock.^tick; -> /clock.js.tick
        "#]],
    );
}
