//! Generates the typed views of the flat tree: one for each kind of node, and one for each choice.

use std::fmt::Write;

use anyhow::Result;

use super::accessors;
use super::grammar::{Field, HEADER, Model};

/// The labels that mean the same on many unrelated kinds, and so can be asked of any node. Each
/// comes with whether it repeats.
const SHARED: [(&str, bool); 12] = [
    ("name", false),
    ("type", false),
    ("initializer", false),
    ("expression", false),
    ("body", false),
    ("decorator", true),
    ("type_parameter", true),
    ("type_argument", true),
    ("parameter", true),
    ("member", true),
    ("element", true),
    ("statement", true),
];

pub(super) fn generate(model: &Model) -> Result<String> {
    let mut out = format!("{HEADER}shared! {{\n");
    for (label, repeats) in SHARED {
        writeln!(out, "    {}", accessors::row(None, label, repeats, "Node")?)?;
    }

    out += "}\n\nkinds! {\n";
    for (name, _) in &model.nodes {
        write!(out, "    {name} as_{}", snake_case(name))?;
        write_accessors(&mut out, model, &[name])?;
    }

    out += "}\n\nchoices! {\n";
    for (name, _) in &model.choices {
        let (method, kinds) = (snake_case(name), kinds_of(model, name));
        writeln!(out, "    {name} as_{method} is_{method} [")?;
        for line in kinds.chunks(3) {
            writeln!(out, "        {},", line.join(", "))?;
        }
        out += "    ]";
        write_accessors(&mut out, model, &kinds)?;
    }
    Ok(out + "}\n")
}

/// Writes, in braces, the accessors of the children that all of `kinds` have.
fn write_accessors(out: &mut String, model: &Model, kinds: &[&str]) -> Result<()> {
    let (mut lines, kind) = (String::new(), Some(kinds[0]).filter(|_| kinds.len() == 1));
    for field in fields_of(model, kinds[0]) {
        let is_same = |it: &&Field| (&it.label, it.repeats) == (&field.label, field.repeats);
        let in_each = kinds.iter().map(|kind| fields_of(model, kind).iter().find(is_same));
        let Some(in_each) = in_each.collect::<Option<Vec<_>>>() else { continue };
        // A view of a leaf or of a choice would offer nothing that the node does not.
        let has_view = in_each.iter().all(|it| it.node == field.node)
            && !fields_of(model, &field.node).is_empty();
        let child = if has_view { &field.node } else { "Node" };
        writeln!(lines, "        {}", accessors::row(kind, &field.label, field.repeats, child)?)?;
    }
    match lines.is_empty() {
        true => writeln!(out, " {{}}")?,
        false => writeln!(out, " {{\n{lines}    }}")?,
    }
    Ok(())
}

fn fields_of<'m>(model: &'m Model, kind: &str) -> &'m [Field] {
    model.nodes.iter().find(|(name, _)| name == kind).map_or(&[], |(_, fields)| fields)
}

/// The kinds that a name stands for, through choices of choices.
fn kinds_of<'m>(model: &'m Model, name: &'m str) -> Vec<&'m str> {
    let Some((_, variants)) = model.choices.iter().find(|(choice, _)| choice == name) else {
        return vec![name];
    };
    let mut kinds: Vec<_> = variants.iter().flat_map(|it| kinds_of(model, it)).collect();
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

fn snake_case(name: &str) -> String {
    let mut out = String::new();
    for letter in name.replace("JSDoc", "Jsdoc").chars() {
        if letter.is_ascii_uppercase() && !out.is_empty() {
            out.push('_');
        }
        out.push(letter.to_ascii_lowercase());
    }
    out
}
