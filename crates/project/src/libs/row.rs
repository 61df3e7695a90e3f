//! One name of the built-in table, and the declarations that stand for it.
//!
//! | Fact | Meaning |
//! | --- | --- |
//! | `<2` | The interface has two type parameters. |
//! | `:Base` | It extends `Base`. |
//! | `a`, `b(`, `c?` | It has the property `a`, the method `b` and the optional property `c`. |
//! | `@iterator(` | It has the method `[Symbol.iterator]`. |
//! | `*Made` | `new` on it gives a `Made`. |
//! | `=Type`, `=*Made` | The variable is a `Type`, or something on which `new` gives a `Made`. |
//!
//! The table has no other types. `signatures.txt` has those through which a project's own values
//! pass most often, such as that of `Array.map`. All else is `any`, which here means "not known".

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const TYPE_PARAMETERS: [&str; 3] = ["T", "U", "V"];

/// What follows the name in the declaration of each type alias, variable or member that has a type.
static SIGNATURES: LazyLock<FxHashMap<(&str, &str), &str>> = LazyLock::new(|| {
    let lines = include_str!("signatures.txt").lines().filter(|line| !line.starts_with('#'));
    let entries = lines.filter_map(|line| line.split_once(' ')).flat_map(|(names, signature)| {
        let (owners, members) = names.split_once('.').unwrap_or((names, ""));
        let of_owner = move |owner| members.split('|').map(move |it| ((owner, it), signature));
        owners.split('|').flat_map(of_owner)
    });
    entries.collect()
});

pub(super) struct Row {
    /// The name, after those of the namespaces around it.
    path: &'static str,
    /// A letter for each kind of declaration.
    kinds: &'static str,
    facts: &'static str,
}

impl Row {
    pub(super) fn new(path: &'static str, rest: &'static str) -> Row {
        let (kinds, facts) = rest.split_once(' ').unwrap_or((rest, ""));
        Row { path, kinds, facts }
    }

    /// How many namespaces are around it.
    pub(super) fn depth(&self) -> usize {
        self.path.matches('.').count()
    }

    pub(super) fn is_namespace(&self) -> bool {
        self.kinds.contains('n')
    }

    /// Writes its declarations. That of a namespace comes last, and is left open.
    pub(super) fn spell(&self, text: &mut String) {
        let name = self.path.rsplit('.').next().unwrap_or(self.path);
        let modifier = if self.depth() == 0 { "declare " } else { "  " };
        for kind in self.kinds.chars().filter(|&it| it != 'n') {
            let keyword = match kind {
                'v' => "var ",
                'k' => "const ",
                'l' => "let ",
                'f' => "function ",
                'c' => "class ",
                'e' => "enum ",
                'i' => "interface ",
                _ => "type ",
            };
            text.extend([modifier, keyword, name]);
            match kind {
                'v' | 'k' | 'l' => self.spell_variable(text),
                'f' => text.push_str("(...all: any): any;"),
                'c' | 'e' => text.push_str(" {}"),
                'i' => self.spell_interface(text),
                _ => text.extend([self.signature("").unwrap_or(" = any"), ";"]),
            }
            text.push('\n');
        }
        if self.is_namespace() {
            text.extend([modifier, "namespace ", name, " {\n"]);
        }
    }

    fn facts(&self, mark: char) -> impl Iterator<Item = &'static str> {
        self.facts.split(' ').filter_map(move |fact| fact.strip_prefix(mark))
    }

    fn signature(&self, member: &'static str) -> Option<&'static str> {
        SIGNATURES.get(&(self.path, member)).copied()
    }

    fn spell_variable(&self, text: &mut String) {
        let written = self.facts('=').next().unwrap_or("any");
        match written.strip_prefix('*') {
            Some(made) => {
                text.extend([": { new (...all: any): ", made, "; [name: string]: any };"])
            }
            None => text.extend([": ", written, ";"]),
        }
    }

    fn spell_interface(&self, text: &mut String) {
        let count = self.facts('<').find_map(|count| count.parse().ok()).unwrap_or(0);
        for (index, name) in TYPE_PARAMETERS.iter().take(count).enumerate() {
            let (before, after) = (if index == 0 { "<" } else { ", " }, " = any");
            text.extend([before, name, after, if index + 1 == count { ">" } else { "" }]);
        }
        for (index, base) in self.facts(':').enumerate() {
            text.extend([if index == 0 { " extends " } else { ", " }, base]);
        }
        text.push_str(" {");
        match (self.facts('*').next(), self.signature("new")) {
            (Some(_), Some(signature)) => text.extend([" new ", signature, ";"]),
            (Some(made), None) => text.extend([" new (...all: any): ", made, ";"]),
            (None, _) => {}
        }
        let members = self.facts.split_terminator(' ');
        for member in members.filter(|it| !it.starts_with(['<', ':', '*', '='])) {
            let (name, untyped) = match member.strip_suffix('(') {
                Some(method) => (method, "(...all: any): any"),
                None => (member, ": any"),
            };
            match name.strip_prefix('@') {
                Some(symbol) => text.extend([" [Symbol.", symbol, "]"]),
                None => text.extend([" ", name]),
            }
            text.extend([self.signature(name).unwrap_or(untyped), ";"]);
        }
        text.push_str(if text.ends_with('{') { "}" } else { " }" });
    }
}
