//! The table that stands in for the libs where no TypeScript is installed. `cargo xtask codegen`
//! writes it. A lib of it is spelt out as declarations, which bind like any other file.
//!
//! | Line | Meaning |
//! | --- | --- |
//! | `= NAME LIB` | `NAME` is another name for a lib. |
//! | `[FILE]` | The following lines are of this lib. Libs stand in TypeScript's order. |
//! | `+ NAME` | It references that lib. |
//! | `NAME KINDS FACT…` | It declares a name. A namespace's members follow as `A.b`. See [`Row`]. |

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::row::Row;

pub(super) struct Table {
    aliases: FxHashMap<&'static str, &'static str>,
    libs: Vec<Lib>,
}

pub(super) struct Lib {
    file_name: &'static str,
    lines: &'static str,
}

impl Table {
    pub(super) fn get() -> &'static Table {
        static TABLE: LazyLock<Table> = LazyLock::new(|| Table::parse(include_str!("table.txt")));
        &TABLE
    }

    fn parse(text: &'static str) -> Table {
        let mut sections = text.split('[');
        let header = sections.next().unwrap_or_default().lines();
        let libs = sections.filter_map(|section| section.split_once(']'));
        Table {
            aliases: header.filter_map(|line| line.strip_prefix("= ")?.split_once(' ')).collect(),
            libs: libs.map(|(file_name, lines)| Lib { file_name, lines }).collect(),
        }
    }

    pub(super) fn alias(&self, name: &str) -> Option<&'static str> {
        self.aliases.get(name).copied()
    }

    pub(super) fn position(&self, file_name: &str) -> Option<usize> {
        self.libs.iter().position(|lib| lib.file_name == file_name)
    }

    pub(super) fn lib(&self, file_name: &str) -> Option<&Lib> {
        self.libs.get(self.position(file_name)?)
    }

    pub(super) fn declaring(&self, global: &str) -> impl Iterator<Item = &'static str> {
        let line_start = format!("\n{global} ");
        let libs = self.libs.iter().filter(move |lib| lib.lines.contains(&line_start));
        libs.filter_map(|lib| lib.file_name.strip_prefix("lib.")?.strip_suffix(".d.ts"))
    }
}

impl Lib {
    pub(super) fn declarations(&self) -> String {
        let mut text = String::with_capacity(self.lines.len() * 2);
        let mut open = 0;
        for (name, rest) in self.lines.lines().filter_map(|line| line.split_once(' ')) {
            if name == "+" {
                text.extend(["/// <reference lib=\"", rest, "\" />\n"]);
                continue;
            }
            let row = Row::new(name, rest);
            text.extend((row.depth()..open).map(|_| "}\n"));
            row.spell(&mut text);
            open = row.depth() + usize::from(row.is_namespace());
        }
        text.extend((0..open).map(|_| "}\n"));
        text
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    #[test]
    fn a_lib_is_spelt_out_as_declarations() {
        let table =
            Table::parse("[lib.a.d.ts]\n+ es5\nA in\nA.B n\nA.B.c f\nD iv =*D <1 :A e f?(\n");
        expect![[r#"
            /// <reference lib="es5" />
            declare interface A {}
            declare namespace A {
              namespace B {
              function c(...all: any): any;
            }
            }
            declare interface D<T = any> extends A { e: any; f?(...all: any): any; }
            declare var D: { new (...all: any): D; [name: string]: any };
        "#]]
        .assert_eq(&table.libs[0].declarations());
    }

    #[test]
    fn a_global_is_traced_to_its_libs() {
        assert_eq!(Table::get().declaring("WeakRef").collect::<Vec<_>>(), ["es2021.weakref"]);
        assert_eq!(Table::get().declaring("Weak").count(), 0);
    }
}
