//! Keys and attributes, which use the members of what is expected of them.

use expect_test::expect;

use crate::support::check_members;

#[test]
fn a_key_uses_the_member_of_the_written_type() {
    check_members(
        r#"
        interface Retry { delay?: number; next?: Retry; all?: Retry[]; on?(it: Retry): Retry }
        declare function run(first: string | Retry, ...rest: Retry[]): void;
        let a: Retry = { delay: 1 }; //=
        a = { next: { "delay": 1 } }; //=
        ({ delay: 1 }) satisfies Retry; //=
        ({ delay: 1 }) as Partial<Retry>; //=
        (): Retry => (a ? a : { delay }); //=
        async function later(): Promise<Retry> { return { delay: 1 }; } //=
        run({ all: [{ delay: 1 }] }); //=
        run("", a, { on(it) { return { delay: 1 }; } }); //=
        run({ on: (it) => it.next }); //=
        ({ delay: a.delay } = a, { delay: 1 }); //=
        ({ delay: b } = a); //=
        "#,
        expect![[r#"
            let a: Retry = { ^delay: 1 }; -> Retry.delay
            a = { next: { ^"delay": 1 } }; -> Retry.delay
            ({ ^delay: 1 }) satisfies Retry; -> Retry.delay
            ({ ^delay: 1 }) as Partial<Retry>; -> Retry.delay
            (): Retry => (a ? a : { ^delay }); -> Retry.delay
            async function later(): Promise<Retry> { return { ^delay: 1 }; } -> Retry.delay
            run({ all: [{ ^delay: 1 }] }); -> Retry.delay
            run("", a, { on(it) { return { ^delay: 1 }; } }); -> Retry.delay
            run({ on: (it) => it.^next }); -> Retry.next
            ({ delay: a.delay } = a, { ^delay: 1 }); -> unknown
            ({ ^delay: b } = a); -> Retry.delay
        "#]],
    );
}

#[test]
fn an_attribute_uses_the_member_of_the_props() {
    check_members(
        r#"
        //- /tsconfig.json
        { "compilerOptions": { "jsx": "preserve", "module": "preserve", "lib": ["es5"] } }
        //- /node_modules/@types/react/index.d.ts
        export interface FC<P> { (props: P): unknown }
        export class Component<P> { props: P }
        export namespace JSX { interface ElementAttributesProperty { props: {} } }
        //- /main.tsx
        import * as React from "react";
        interface Props { size: number }
        function Plain(props: Props) {}
        const Typed: React.FC<Props> = ({ size }) => 0; //=
        class Old extends React.Component<Props> { m() { this.props.size; } } //=
        const parts = { Plain };
        <Plain size={1} />; //=
        <Typed size />; //=
        <Old size="" />; //=
        <parts.Plain></parts.Plain>; //=
        <input size={1} />; //=
        "#,
        expect![[r#"
            const Typed: React.FC<Props> = ({ ^size }) => 0; -> Props.size
            class Old extends React.Component<Props> { m() { this.props.^size; } } -> Props.size
            <Plain ^size={1} />; -> Props.size
            <Typed ^size />; -> Props.size
            <Old ^size="" />; -> Props.size
            <parts.Plain></parts.^Plain>; -> Plain at /main.tsx:6
            <input ^size={1} />; -> unknown
        "#]],
    );
}
