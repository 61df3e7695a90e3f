//! `dump`, which conformance reads.

use expect_test::expect;

use crate::fixture::Fixture;

#[test]
fn dump_succeeds_whatever_it_finds() {
    let fixture = Fixture::new(
        r#"
        //- tsconfig.json
        { "compilerOptions": { "noLib": true } }
        //- a.ts
        export let a = a + b;
        //- empty/tsconfig.json
        {}
        "#,
    );
    fixture.check(&["dump --project tsconfig.json"], expect![[r#"
        $ tsbind dump --project tsconfig.json
        {"files":[{"path":"a.ts","syntaxErrors":[],"imports":[],"references":[{"at":15,"symbol":1,"flow":0},{"at":19,"symbol":null,"flow":0}],"flow":[{"kind":"Start","antecedents":[]}],"exports":[{"name":"a","symbol":1}],"diagnostics":[{"at":15,"code":2448},{"at":19,"code":2304}]}],"symbols":[{"name":"a.ts","flags":["ValueModule"],"declarations":[[0,0]],"parent":null},{"name":"a","flags":["BlockScopedVariable"],"declarations":[[0,11]],"parent":0}]}
    "#]]);
    assert!(fixture.run("dump --project empty").status.success());
}
