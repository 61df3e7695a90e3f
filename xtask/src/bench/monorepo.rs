//! A generated monorepo without errors. Each package has the same size and imports the barrel files
//! of two earlier ones, so the work that it takes grows with the number of files and no faster.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::inputs::{scratch_folder, write};

const FOLDERS: usize = 9;
const MODULES: usize = 10;
/// The modules, a barrel for each folder, and a barrel of barrels.
const FILES_PER_PACKAGE: usize = FOLDERS * (MODULES + 1) + 1;

const TSCONFIG: &str = r#"{
  "compilerOptions": {
    "target": "es2022",
    "module": "preserve",
    "lib": ["es2022"],
    "types": [],
    "paths": { "@repo/*": ["./packages/*/index.ts"] }
  },
  "include": ["packages"]
}
"#;

/// Writes a monorepo of this many source files, and returns its folder.
pub(super) fn generate(files: usize) -> Result<PathBuf> {
    let root = scratch_folder(&format!("monorepo-{files}"))?;
    write(&root.join("tsconfig.json"), TSCONFIG)?;
    for package in 0..files / FILES_PER_PACKAGE {
        let upstream = [package.saturating_sub(1), package / 2];
        write_package(&root.join(format!("packages/p{package}")), "", upstream)?;
    }
    Ok(root)
}

/// Writes the sources of a package that imports the two `upstream` ones. Its barrel starts with `imports`.
pub(super) fn write_package(base: &Path, imports: &str, upstream: [usize; 2]) -> Result<()> {
    write(&base.join("index.ts"), &format!("{imports}{}", barrel("f", FOLDERS)))?;
    for folder in 0..FOLDERS {
        write(&base.join(format!("f{folder}/index.ts")), &barrel("m", MODULES))?;
        for index in 0..MODULES {
            let path = base.join(format!("f{folder}/m{index}.ts"));
            write(&path, &module(upstream, folder, index))?;
        }
    }
    Ok(())
}

fn barrel(prefix: &str, count: usize) -> String {
    (0..count).map(|index| format!("export * from \"./{prefix}{index}\";\n")).collect()
}

fn module([near, far]: [usize; 2], folder: usize, index: usize) -> String {
    let id = format!("{folder}_{index}");
    let sibling = (index + 1) % MODULES;
    format!(
        r#"import {{ load{folder}_{sibling} as loadNext }} from "./m{sibling}";
import {{ Store{id} as Upstream }} from "@repo/p{near}";
import type {{ Item{id} as Shared }} from "@repo/p{far}";

export interface Item{id} {{
    id: number;
    label?: string;
    source?: Shared;
}}

export class Store{id} {{
    #items = new Map<number, Item{id}>();

    add(item: Item{id}): boolean {{
        if (this.#items.has(item.id)) return false;
        this.#items.set(item.id, item);
        return true;
    }}
}}

export function load{id}(ids: readonly number[]): number {{
    const store = new Upstream();
    let added = 0;
    for (const id of ids) {{
        if (id > 0 && store.add({{ id, label: `item ${{id}}` }})) added += 1;
    }}
    return added > 1 ? loadNext(ids.slice(1)) : added;
}}
"#
    )
}
