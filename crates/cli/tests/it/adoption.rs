//! Follows `docs/ci.md` in a monorepo that has findings.

use std::fs;

use crate::fixture::{Fixture, repository};

fn monorepo() -> Fixture {
    Fixture::new(
        r#"
        //- package.json
        { "private": true, "workspaces": ["packages/*"] }
        //- packages/ui/package.json
        { "name": "ui", "exports": "./src/index.ts" }
        //- packages/ui/tsconfig.json
        { "compilerOptions": { "module": "preserve" }, "include": ["src"] }
        //- packages/ui/src/index.ts
        export * from "./button";
        export * from "./widget";
        //- packages/ui/src/widget.ts
        export class Widget {}
        //- packages/ui/src/button.ts
        import { Widget } from "./index";
        export class Button extends Widget {}
        //- packages/ui/fixtures/broken/tsconfig.json
        { "extends": "./missing.json"
        //- packages/ui/fixtures/broken/a.ts
        let = = 1;
        //- packages/app/package.json
        { "name": "app", "dependencies": { "ui": "*" } }
        //- packages/app/tsconfig.json
        { "compilerOptions": { "module": "preserve" } }
        //- packages/app/src/main.ts
        import "ui";
        import "./a";
        legacyGlobal(legacyGlobal);
        //- packages/app/src/a.ts
        import { b } from "./b";
        export const a = b;
        //- packages/app/src/b.ts
        import { a } from "./a";
        export const b = a;
        "#,
    )
}

/// The blocks of code of the page, each with its language.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'))
}

#[test]
fn the_page_leads_to_a_green_ci_that_a_new_fault_turns_red() {
    let (fixture, page) =
        (monorepo(), fs::read_to_string(repository().join("docs/ci.md")).unwrap());
    let (mut statuses, mut last_block) = (Vec::new(), Vec::new());
    for (language, block) in blocks(&page) {
        match language {
            "jsonc" => fixture.write("tsbind.json", block),
            "json" => {
                let [shown, written] = [block, &fixture.read("tsbind-baseline.json")]
                    .map(|it| it.parse::<serde_json::Value>().unwrap());
                let main = "packages/app/src/main.ts";
                assert_eq!(
                    (&shown["version"], &shown["findings"][main]),
                    (&written["version"], &written["findings"][main])
                );
            }
            // The tests of the npm package run this line.
            _ if block.starts_with("npm install --save-dev ./tsbind-") => {}
            _ => {
                let commands = block.lines().map(|it| it.split('#').next().unwrap());
                last_block = commands.map(|it| it.strip_prefix("npx tsbind ").unwrap()).collect();
                statuses.extend(last_block.iter().map(|it| fixture.run(it).status.code().unwrap()));
            }
        }
    }
    assert_eq!(statuses, [2, 1, 1, 0, 0, 0, 0]);
    assert!(fixture.read("packages/ui/src/button.ts").contains("./widget"));

    fixture.write(
        "packages/ui/src/widget.ts",
        "import { Button } from './button'; export class Widget { b = () => Button; } slip;",
    );
    for command in last_block {
        assert_eq!(fixture.run(command).status.code(), Some(1), "{command}");
    }
}

#[test]
fn the_example_of_tsbind_json_has_no_mistake() {
    let (fixture, page) = (
        Fixture::new("//- a.ts"),
        fs::read_to_string(repository().join("docs/configuration.md")).unwrap(),
    );
    fixture.write("tsbind.json", blocks(&page).next().unwrap().1);
    assert!(fixture.run("check").status.success());
}
