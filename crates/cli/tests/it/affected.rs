//! `tsbind affected` in a Git checkout.

use expect_test::expect;

use crate::fixture::Fixture;

fn shop() -> Fixture {
    let fixture = Fixture::new(
        r#"
        //- package.json
        { "name": "shop" }
        //- src/tax.ts
        export const vat = () => 19;
        export const fee = () => 2;
        //- src/index.ts
        export * from "./tax";
        //- src/fee.test.ts
        import { fee } from "./index";
        fee();
        //- src/vat.test.ts
        import { vat } from "./index";
        vat();
        "#,
    );
    fixture.commit();
    fixture
}

fn raise_vat(fixture: &Fixture) {
    fixture.write("src/tax.ts", fixture.read("src/tax.ts").replace("19", "21"));
}

#[test]
fn the_working_tree_is_compared_with_head() {
    let fixture = shop();
    fixture.check(
        &["affected"],
        expect![[r#"
        $ tsbind affected
        2> 0 of 2 tests; following files would give 0
    "#]],
    );
    raise_vat(&fixture);
    fixture.write("other/new.test.ts", "");
    let commands = [
        "affected",
        "affected src --format json",
        "affected --why src/vat.test.ts",
        "affected --why src/fee.test.ts",
        "affected --why src/tax.ts",
    ];
    fixture.check(&commands, expect![[r#"
        $ tsbind affected
        other/new.test.ts
        src/vat.test.ts
        2> 2 of 3 tests; following files would give 3
        $ tsbind affected src --format json
        {"tests":[{"path":"src/vat.test.ts","cause":"reaches","reason":[{"path":"src/vat.test.ts","line":2,"column":1,"endLine":2,"endColumn":4},{"path":"src/index.ts","line":1,"column":1,"endLine":1,"endColumn":23},{"path":"src/tax.ts","line":1,"column":14,"endLine":1,"endColumn":17}],"isInOldVersion":false}],"packages":["shop"],"testCount":2,"testCountByFile":2,"notes":[]}
        2> 1 of 2 tests; following files would give 2
        $ tsbind affected --why src/vat.test.ts
        src/vat.test.ts can reach the change:
          src/vat.test.ts:2:1  vat
          src/index.ts:1:1     export * from "./tax";
          src/tax.ts:1:14      vat
        2> 1 of 1 test; following files would give 1
        $ tsbind affected --why src/fee.test.ts
        2> 0 of 1 test; following files would give 1
        $ tsbind affected --why src/tax.ts
        2> error: src/tax.ts is no test; if it should be, list it under `tests` in tsbind.json
        exit 2
    "#]]);
}

#[test]
fn a_deleted_file_and_one_that_cannot_be_traced() {
    let fixture = shop();
    fixture.git("rm -q src/tax.ts");
    fixture.check(
        &["affected --why src/vat.test.ts"],
        expect![[r#"
        $ tsbind affected --why src/vat.test.ts
        src/vat.test.ts can reach the change, in the old version:
          src/vat.test.ts:2:1
          src/index.ts:1:1
          src/tax.ts:1:14
        2> 1 of 1 test; following files would give 1
    "#]],
    );
    fixture.git("reset -q --hard");
    fixture.write(".env", "MODE=1");
    fixture.check(&["affected"], expect![[r#"
        $ tsbind affected
        src/fee.test.ts
        src/vat.test.ts
        2> 2 of 2 tests; following files would give 2
        2> note: selected every test that may be governed by 1 file whose readers are not known: .env
    "#]]);
}

#[test]
fn since_takes_the_merge_base() {
    let fixture = shop();
    fixture.git("checkout -qb work");
    raise_vat(&fixture);
    fixture.git("commit -qam vat");
    fixture.git("checkout -q main");
    fixture.write("src/tax.ts", fixture.read("src/tax.ts").replace("2;", "3;"));
    fixture.git("commit -qam fee");
    fixture.git("checkout -q work");
    fixture.check(&["affected --since main", "affected --since nowhere"], expect![[r#"
        $ tsbind affected --since main
        src/vat.test.ts
        2> 1 of 2 tests; following files would give 2
        $ tsbind affected --since nowhere
        2> error: Git knows no commit nowhere; if it is a branch of the remote, run `git fetch` and name it as origin/BRANCH
        exit 2
    "#]]);

    fixture.git("clone -q --no-local --depth 1 --no-single-branch . shallow");
    let in_clone = || {
        fixture
            .command("affected --since origin/main")
            .current_dir(fixture.path("shallow"))
            .output()
            .unwrap()
    };
    expect![[r#"
        error: this clone is too shallow to have the merge base of origin/main and HEAD; run `git fetch --unshallow`
    "#]].assert_eq(&String::from_utf8(in_clone().stderr).unwrap());
    fixture.git("-C shallow fetch -q --unshallow");
    assert_eq!(in_clone().stdout, b"src/vat.test.ts\n");
}

#[test]
fn before_the_first_commit_every_test_is_new() {
    let fixture = Fixture::new("//- a.test.ts\n//- b.test.ts");
    fixture.git("init -q");
    fixture.git("add a.test.ts");
    assert_eq!(fixture.stdout("affected"), "a.test.ts\nb.test.ts\n");
}
