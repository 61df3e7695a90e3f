//! Writes `npm/src/generated/api.ts` from the description. `UPDATE_EXPECT=1 cargo test -p tsbind-bridge`
//! brings that file up to date.

use std::fmt::Write;

use expect_test::expect_file;
use tsbind::{
    BoundFile, Declaration, File, FlowNode, Function, Import, Item, Program, Reference, Scope,
    Symbol, Use,
};
use tsbind_answers::Base;

use crate::class::{Class, Member, Visitor};
use crate::failure::Result;
use crate::give::{Give, Records};
use crate::subject::Repository;
use crate::tables::{Node, for_handles};
use crate::take::{Arguments, Parameter};

const HEADER: &str = r#"// Generated from `crates/bridge/src/api` by `UPDATE_EXPECT=1 cargo test -p tsbind-bridge`. Do not edit.

import * as check from "../arguments";
import { Handle, Root } from "../handle";
import type * as options from "../options";
import type * as results from "../results";
import type { SyntaxNode } from "./syntax";
"#;

#[derive(Default)]
struct Generator {
    code: String,
    records: Records,
    /// The number of properties that the class has so far.
    columns: usize,
}

impl<'a, S> Visitor<'a, S> for Generator {
    fn member<A: Arguments<'a>, T: Give<'a>>(
        &mut self,
        member: Member,
        _: impl Fn(S, &Base, A) -> Result<T>,
    ) {
        let Member { name, kind, docs, parameters } = member;
        let result = T::typescript(&mut self.records);
        let parameters = Vec::from_iter(parameters.iter().zip(A::parameters()));
        let declare = |(name, it): &(_, Parameter)| {
            format!("{name}{}: {}", if it.is_optional { "?" } else { "" }, it.typescript)
        };
        let checked = |(name, it): &(_, Parameter)| format!("{}(\"{name}\", {name})", it.check);
        let (declared, checked) =
            (joined(parameters.iter().map(declare)), joined(parameters.iter().map(checked)));
        // A property's value is kept and shared, so nobody may change it.
        let shared = if result.ends_with("[]") { "readonly " } else { "" };
        let code = match kind {
            "column" | "field" => {
                self.columns += 1;
                let index = self.columns - 1;
                format!(
                    "get {name}(): {shared}{result} {{ return this._{kind}({index}, \"{name}\"); }}"
                )
            }
            "method" | "change" => {
                let action = if result == "void" { "" } else { "return " };
                format!(
                    "{name}({declared}): {result} {{ {action}this._{kind}(\"{name}\", [{checked}]); }}"
                )
            }
            _ => panic!("`{kind}` is no kind of member"),
        };
        writeln!(self.code, "{}  {code}", comment("  ", docs)).unwrap();
    }
}

impl Generator {
    fn class<'a, S: Class<'a>>(&mut self, name: &str, base: &str) {
        writeln!(self.code, "\n{}export class {name} extends {base} {{", comment("", S::DOCS))
            .unwrap();
        self.columns = 0;
        S::members(self);
        self.code += "}\n";
    }
}

fn joined(items: impl Iterator<Item = String>) -> String {
    Vec::from_iter(items).join(", ")
}

fn comment(indent: &str, docs: &[&str]) -> String {
    match docs {
        [] => String::new(),
        [line] => format!("{indent}/**{line} */\n"),
        _ => {
            let lines = String::from_iter(docs.iter().map(|line| format!("{indent} *{line}\n")));
            format!("{indent}/**\n{lines}{indent} */\n")
        }
    }
}

pub(crate) fn type_of<'a, S, T: Give<'a>>(records: &mut Records, _: impl Fn(S) -> T) -> String {
    T::typescript(records)
}

/// Adds the interface of a record, and gives its name. A field is its docs, its name and its type.
pub(crate) fn interface(
    records: &mut Records,
    docs: &[&str],
    name: &'static str,
    fields: &[(&[&str], &str, String)],
) -> String {
    let field =
        |(docs, name, ty): &(&[&str], _, _)| format!("{}  {name}: {ty};\n", comment("  ", docs));
    let fields = String::from_iter(fields.iter().map(field));
    records
        .insert(name, format!("\n{}export interface {name} {{\n{fields}}}\n", comment("", docs)));
    name.to_owned()
}

#[test]
fn generated_api_is_fresh() {
    let mut generator = Generator { code: HEADER.to_owned(), ..Generator::default() };
    generator.class::<&BoundFile>("BoundFile", "Root");
    generator.class::<&Repository>("Questions", "Root");
    generator.class::<&mut Repository>("Repository", "Questions");
    macro_rules! classes {
        ($($field:ident: $type:ident = $name:literal,)*) => {{
            $(generator.class::<$type>($name, "Handle");)*
            [$($name),*].join(", ")
        }};
    }
    let classes = for_handles!(classes);
    let Generator { mut code, records, .. } = generator;
    code.extend(records.into_values());
    writeln!(
        code,
        "\n/** @internal By their numbers on the wire. */\nexport const CLASSES = {{ {classes} }};"
    )
    .unwrap();
    expect_file!["../../../npm/src/generated/api.ts"].assert_eq(&code);
}
