//! Random renames, one on top of another, after each of which every name must mean what it meant.
//!
//! The judge shares nothing with the rename's own check. It looks at every reference and member of
//! every file, and knows a declaration by its place in the order of its file, which no rename moves.

use tsbind_db::Db;
use tsbind_module_resolution::{Symbol, resolve_reference};
use tsbind_project::ProgramFile;

use crate::fixture::Fixture;

const WORKSPACE: &str = r#"
    //- /core/tsconfig.json
    {}
    //- /core/shape.ts
    export interface Shape { area(): number; label: string }
    export abstract class Base<T> implements Shape {
        static made = 0;
        #secret = 1;
        constructor(public label: string, protected data: T) { Base.made += this.#secret + label.length; }
        abstract area(): number;
        get twice() { return 2 * this.area(); }
    }
    export enum Kind { Flat, Solid = Flat + 1 }
    export namespace Kind { export const first = Kind.Flat; }
    //- /core/square.ts
    import { Base, Kind, type Shape } from "./shape";
    export default class Square extends Base<Kind> {
        side = 2;
        area() { const { side } = this; return side * side + this.data; }
    }
    /** Like {@link Square}. */
    export function make(label: string): Shape;
    export function make(label: string, kind = Kind.Solid): Shape {
        const area = () => kind, size = 1;
        for (let index = 0; index < size; index++) { var last = index; }
        return last ? new Square(label, kind) : { label, area };
    }
    //- /core/index.ts
    export * from "./shape";
    export { make, default as Square } from "./square";
    const size = 3;
    export { size, size as depth };
    //- /web/tsconfig.json
    {}
    //- /web/view.tsx
    import * as core from "../core";
    import { make as build, size, type Shape } from "../core";
    type Props = { shape: Shape; scale?: number };
    export function Row({ shape, scale = size }: Props) { return <b>{shape.area() * scale}</b>; }
    export const page = <Row shape={build("a")} scale={core.depth}>{core.Kind.first}</Row>;
    try { new core.Square("b", core.Kind.Flat).twice; } catch (error) { ({ error, size }); }
    //- /web/tool.js
    const { page } = require("./view");
    /** @param {number} index */
    function pick(index, { last = index } = {}) { return [page, last, Array]; }
    module.exports = { pick };
"#;

/// Most are taken somewhere, so that many renames would collide or capture.
const NAMES: [&str; 12] = [
    "size", "index", "label", "area", "Shape", "Row", "last", "Array", "make", "side", "core", "T",
];

fn files(fixture: &Fixture) -> Vec<ProgramFile> {
    let projects = fixture.workspace.projects(&fixture.db).iter();
    projects.flat_map(|it| it.program(&fixture.db).non_libs()).copied().collect()
}

fn identity(db: &dyn Db, symbol: Symbol) -> Vec<(String, usize)> {
    let declarations = symbol.target(db).unwrap_or(symbol).declarations(db).into_iter();
    declarations
        .map(|(file, id)| (file.path(db).to_owned(), tsbind_binder::Id::index(id)))
        .collect()
}

/// For each file: what its references and its members mean, in the order of binding, and its errors.
fn meanings(fixture: &Fixture) -> Vec<impl PartialEq + std::fmt::Debug + use<>> {
    let db = &fixture.db;
    let of_file = |file: ProgramFile| {
        let references = file
            .bound(db)
            .references
            .iter()
            .map(|(id, _)| resolve_reference(db, file, id).map(|it| identity(db, it)));
        let members = tsbind_members::member_uses(db, file).into_iter();
        let members =
            members.map(|it| it.members.iter().map(|&it| identity(db, it)).collect::<Vec<_>>());
        let errors = tsbind_diagnostics::diagnostics(db, file).len();
        (
            file.path(db).to_owned(),
            references.collect::<Vec<_>>(),
            members.collect::<Vec<_>>(),
            errors,
        )
    };
    files(fixture).into_iter().map(of_file).collect()
}

#[test]
fn every_name_means_what_it_meant() {
    let (mut made, mut refused) = (0, 0);
    for seed in 0..4 {
        let (mut random, mut fixture) = (fastrand::Rng::with_seed(seed), Fixture::new(WORKSPACE));
        let expected = meanings(&fixture);
        for step in 0..50 {
            let (db, file) = (&fixture.db, random.choice(files(&fixture)).unwrap());
            let declarations = file
                .bound(db)
                .declarations
                .values()
                .filter(|it| it.has_name())
                .map(|it| it.name_range);
            let words: Vec<_> =
                declarations.chain(file.bound(db).references.values().map(|it| it.range)).collect();
            let (word, fresh) = (random.choice(words).unwrap(), format!("Fresh{step}"));
            let new = if random.bool() { &fresh } else { random.choice(NAMES).unwrap() };
            let tsbind_refactor::Plan { edits, obstacles, .. } =
                tsbind_refactor::rename(db, fixture.workspace, file, word.start(), new);
            if !obstacles.is_empty() {
                refused += 1;
                continue;
            }
            let (old, texts) = (file.file(db).text(db)[word].to_owned(), fixture.edited(&edits));
            made += usize::from(!edits.is_empty());
            for (path, text) in &texts {
                fixture.db.set_text(path, text.clone());
            }
            assert!(
                meanings(&fixture) == expected,
                "seed {seed}, step {step}: {old} to {new} gave {texts:#?}"
            );
        }
    }
    assert!(made >= 100 && refused >= 20, "{made} were made and {refused} refused");
}
