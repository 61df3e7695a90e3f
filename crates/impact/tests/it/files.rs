//! Files that are no code, and code that is named by a path.

use crate::support::{check, selected};

const FILES: &str = r#"
//- /package.json
{ "private": true }
//- /README.md
prose 1
//- /.env
MODE=1
//- /schema.sql
select 1
//- /rates.json
{ "vat": 1 }
//- /unused.json
{ "fee": 1 }
//- /unused.ts
import unused from './unused.json'; export default unused;
//- /data/rows.csv
row 1
//- /cases/first.txt
case 1
//- /__snapshots__/view.test.ts.snap
view 1
//- /cases.test.ts
import fs from 'node:fs'; for (const name of fs.readdirSync('cases')) use(name);
//- /rates.test.ts
import rates from './rates.json'; use(rates);
//- /rows.test.ts
load('rows.csv'); export {};
//- /view.test.ts
export {};
"#;

#[test]
fn data_reaches_the_tests_that_name_it() {
    check(
        FILES,
        &[
            (r#"vat": 1"#, r#"vat": 2"#, "rates"),
            (r#"fee": 1"#, r#"fee": 2"#, ""),
            ("row 1", "row 2", "rows"),
            ("case 1", "case 2", "cases"),
            ("view 1", "view 2", "view"),
        ],
    );
    assert_eq!(selected(FILES, &format!("{FILES}//- /cases/second.txt\n")), "cases");
}

#[test]
fn prose_reaches_nothing_and_what_cannot_be_traced_everything() {
    let all = "cases rates rows view";
    check(
        FILES,
        &[
            ("prose 1", "prose 2", ""),
            ("MODE=1", "MODE=2", all),
            ("select 1", "select 2", all),
            ("true", "false", all),
        ],
    );
}

#[test]
fn a_package_governs_its_own_tests_and_those_that_load_it() {
    check(
        r#"
        //- /package.json
        { "workspaces": ["*"] }
        //- /kit/package.json
        { "name": "kit", "main": "index.ts", "version": "1" }
        //- /kit/index.ts
        //- /kit/own.test.ts
        //- /shop/package.json
        { "name": "shop", "dependencies": { "kit": "*" } }
        //- /shop/loading.test.ts
        import 'kit';
        //- /shop/other.test.ts
        "#,
        &[(r#""1""#, r#""2""#, "own loading")],
    );
}

#[test]
fn a_test_that_runs_unknown_code_is_selected_by_any_change_to_code() {
    check(
        "
        //- /cli.ts
        export const run = () => 1;
        //- /computed.test.ts
        await import(name); export {};
        //- /hidden.test.ts
        require(['fs'].join(''));
        //- /other.test.ts
        use(2);
        //- /process.test.ts
        import { execSync } from 'node:child_process'; execSync('make');
        ",
        &[("=> 1", "=> 0", "computed process"), ("use(2)", "use(0)", "other")],
    );
}

#[test]
fn code_that_a_tool_adds_imports_to_may_run_any_code() {
    check(
        r#"
        //- /shop/package.json
        { "devDependencies": { "nuxt": "4" } }
        //- /shop/utils/total.ts
        export const total = () => 1;
        //- /shop/shop.test.ts
        total();
        //- /other.test.ts
        "#,
        &[("=> 1", "=> 0", "shop")],
    );
}

#[test]
fn a_string_names_no_folder_above_the_checkout() {
    check(
        "
        //- /home/shop/package.json
        {}
        //- /home/shop/src/tide.ts
        export const level = () => 1;
        //- /home/shop/outer.test.ts
        import fs from 'node:fs'; fs.readdirSync(use('home'));
        //- /home/shop/inner.test.ts
        import fs from 'node:fs'; fs.readdirSync(use('src'));
        ",
        &[("=> 1", "=> 0", "inner")],
    );
}

#[test]
fn an_import_that_leads_nowhere_may_name_the_changed_file() {
    check(
        "
        //- /src/tide.ts
        export const level = () => 1;
        //- /alias.test.ts
        import { level } from '@/tide'; level();
        //- /other.test.ts
        import { wave } from '@/sea'; wave();
        ",
        &[("=> 1", "=> 0", "alias")],
    );
}
