//! Edits for codemods, and the example `barrels`.

#[path = "../../examples/barrels.rs"]
#[expect(dead_code, reason = "only its own binary calls `main`")]
mod barrels;

use expect_test::{Expect, expect};
use tsbind::{File, ImportEdits, TextEdit};

use crate::fixture::{builder, codes, offset, project};

const SHOP: &str = "
    //- /shop/cart.ts
    export class Cart {} export type Item = 1; export default function empty() {}
    //- /shop/money.ts
    const euros = 1; export { euros as price }; export const tax = 2;
    //- /shop/index.ts
    export * from './cart'; export { default as empty } from './cart';
    export { price as cost, tax } from './money'; export * as money from './money';
    export const own = 1;";

fn check_barrels(main: &str, expect: Expect) {
    let mut project = builder(SHOP).file("/main.ts", main).open("/").unwrap();
    let edits = project.program().map_files(barrels::past_barrels).concat();
    project.apply(&edits.into_iter().collect()).unwrap();
    assert_eq!(codes(&project), [0; 0]);
    assert_eq!(project.program().map_files(barrels::past_barrels).concat(), []);
    expect.assert_eq(&project.programs().text("/main.ts").unwrap().replace('\r', "␍"));
}

#[test]
fn barrel_imports_go_to_the_declaring_files_with_their_comments() {
    let main = "\
// The shop.
import {
  // What is bought.
  Cart, // A class.
  own /* stays */,
  cost as amount, // In euros.
  /* inline */ type Item,
  tax,
  money, // Last.
} from './shop'; // After.
";
    check_barrels(
        main,
        expect![[r#"
        // The shop.
        import {
          own /* stays */,
          money, // Last.
        } from './shop'; // After.
        import {
          // What is bought.
          Cart, // A class.
          /* inline */ type Item,
        } from './shop/cart';
        import {
          price as amount, // In euros.
          tax,
        } from './shop/money';
    "#]],
    );
}

#[test]
fn a_statement_that_is_left_empty_keeps_its_place_and_its_comments() {
    let main = "\
/* Before. */ import /* odd */ {empty, cost /* c */} from \"./shop/index\" // After.\r
import type {Item} from \"./shop\"\r
import {tax as duty} from \"./shop/money\"\r
import {\r
\tCart // The only one.\r
\t// Dangling.\r
} from \"./shop\"\r
";
    check_barrels(
        main,
        expect![[r#"
        /* Before. */ /* odd */␍
        import empty from "./shop/cart" // After.␍
        import type {Item} from "./shop/cart"␍
        import {tax as duty, price as cost /* c */} from "./shop/money"␍
        // Dangling.␍
        import {␍
        	Cart, // The only one.␍
        } from "./shop/cart"␍
    "#]],
    );
}

fn edited(text: &str, change: impl for<'a> Fn(File<'a>, &mut ImportEdits<'a>)) -> String {
    let project = builder("//- /other.ts\n").file("/main.ts", text).open("/").unwrap();
    let file = project.program().file("/main.ts").unwrap();
    let mut imports = file.edit_imports();
    change(file, &mut imports);
    project.programs().edited(&imports.finish()).unwrap().pop().map_or(text.to_owned(), |it| it.1)
}

#[test]
fn a_first_import_follows_directives_and_pragmas() {
    let add = |text| edited(text, |_, it| it.add("m", "default", "m").unwrap());
    assert_eq!(add("'use client'\nrun()\n"), "'use client'\nimport m from 'm'\nrun()\n");
    assert_eq!(
        add("// @ts-nocheck\n/** Runs. */\nrun();"),
        "// @ts-nocheck\nimport m from \"m\";\n\n/** Runs. */\nrun();"
    );
    assert_eq!(add("import m from 'm';"), "import m from 'm';");
}

#[test]
fn removing_any_names_leaves_the_others_and_their_comments() {
    let text = "import d, { a /* a */, // aa\n  /* b */ b, c // c\n} from 'm';\n";
    for mask in 0..16 {
        let names = ["^d,", "^a /*", "*/ ^b", "^c //"].into_iter().enumerate();
        let gone = Vec::from_iter(names.filter(|(bit, _)| mask >> bit & 1 == 1).map(|it| it.1));
        let after = edited(text, |file, imports| {
            gone.iter().for_each(|it| {
                imports.remove(file.declaration_at(offset(file, it)).unwrap()).unwrap()
            });
        });
        let bound = tsbind::bind("a.ts", &after);
        assert_eq!(bound.file().syntax_errors(), [], "{after}");
        assert_eq!(
            bound.file().declarations().filter_map(|it| it.import()).count(),
            4 - gone.len(),
            "{after}"
        );
        let kept = [(2, "// aa"), (4, "/* b */"), (8, "// c")]
            .map(|(bit, it)| after.contains(it) == (mask & bit == 0));
        assert_eq!(kept, [true; 3], "{after}");
    }
}

#[test]
fn a_specifier_is_written_as_the_file_writes_its_own() {
    let project = builder(
        "
        //- /src/ui/button.ts
        //- /src/lib/index.ts
        //- /src/plain.ts
        //- /src/extension.ts
        import './ui/button.js';
        //- /src/alias.ts
        import '@/ui/button';",
    );
    let project =
        project.compiler_options(r#"{ "paths": { "@/*": ["/src/*"] } }"#).open("/").unwrap();
    let file = |name| project.program().file(format!("/src/{name}.ts")).unwrap();
    let written = ["plain", "extension", "alias"]
        .map(|it| file(it).specifier_for(file("lib/index")).unwrap());
    assert_eq!(written, ["./lib", "./lib/index.js", "@/lib"]);
    assert_eq!(
        (file("plain").resolve("@/lib"), file("plain").resolve("./none")),
        (Some("/src/lib/index.ts"), None)
    );
}

#[test]
fn edits_that_overlap_or_are_stale_change_nothing() {
    let mut project = project("first;\nsecond;");
    let second =
        project.program().file("/main.ts").unwrap().references().last().unwrap().location();
    let edits =
        |texts: &[&str]| texts.iter().map(|&it| TextEdit::new(second.clone(), it)).collect();
    assert_eq!(
        project.apply(&edits(&["a", "b"])).unwrap_err().to_string(),
        "/main.ts:2:1: two edits overlap"
    );
    project.apply(&edits(&["a", "a"])).unwrap();
    assert!(project.apply(&edits(&["b"])).is_err());
    assert_eq!(project.programs().text("/main.ts").map(str::trim_end), Some("first;\na;"));
}
