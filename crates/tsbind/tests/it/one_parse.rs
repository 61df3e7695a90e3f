//! How often a file is parsed.

use tsbind::Programs;

use crate::fixture::{builder, offset};

const SHOP: &str = "
    //- /tsconfig.json
    {}
    //- /main.ts
    import { Cart } from './cart';
    export const limit = new Cart().size;
    //- /cart.ts
";
const CART: &str =
    "import { limit } from './main'; export class Cart { size = limit; } new Cart().sise;";

/// Diagnostics, cycles and a search for a member, each of which reads the tree of `cart.ts`.
fn ask_everything(programs: Programs<'_>) {
    let program = programs.all().next().unwrap();
    let cart = programs.file("/cart.ts").unwrap();
    program.diagnostics();
    assert_eq!(program.load_order().cycles().len(), 1);
    assert_eq!(programs.occurrences(cart, offset(cart, "size")).iter().count(), 2);
}

#[test]
fn an_edited_file_is_parsed_once() {
    let mut workspace =
        builder(SHOP).file("/cart.ts", CART).log_queries().open_workspace(["/"]).unwrap();
    ask_everything(workspace.programs());
    workspace.programs().select_all().take_query_log();

    workspace.set_text("/cart.ts", format!("{CART} missing;"));
    let programs = workspace.programs();
    ask_everything(programs);
    let log = programs.select_all().take_query_log();
    let trees = log.iter().map(ToString::to_string).filter(|it| it.starts_with("tree_slot"));
    assert_eq!(Vec::from_iter(trees), ["tree_slot(/cart.ts)"]);
    assert_eq!(programs.file("/cart.ts").unwrap().parse_count(), 1);
}

#[test]
fn a_tree_that_gave_way_to_a_newer_one_is_parsed_again() {
    let mut project = builder("//- /small.ts\nlet a;").open("/").unwrap();
    assert_eq!(project.program().file("/small.ts").unwrap().symbols().count(), 1);

    project.set_text("/large.ts", ";".repeat(1 << 19));
    project.program().file("/large.ts").unwrap().symbols().count();
    let small = project.program().file("/small.ts").unwrap();
    assert_eq!(small.parse_count(), 1);
    assert_eq!(small.syntax().text(), small.text());
    assert_eq!(small.parse_count(), 2);
}
