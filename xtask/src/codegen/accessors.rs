//! One line of generated code for each child of a node, with what the child is and what TypeScript
//! calls it.

use anyhow::{Context, Result};

use super::grammar::accessor_name;
use super::pascal_case;

/// What a child is. Without a `kind`, it is what the label means on most.
pub(super) fn description(kind: Option<&str>, label: &str) -> Result<&'static str> {
    let find =
        |key: String| include_str!("children.txt").lines().find_map(|it| it.strip_prefix(&key));
    let own = kind.and_then(|kind| find(format!("{kind}.{label}: ")));
    own.or_else(|| find(format!("{label}: ")))
        .with_context(|| format!("children.txt lacks `{label}`"))
}

/// The row by which the macros of `tsbind-syntax` make the accessor of a child of the type `child`.
pub(super) fn row(kind: Option<&str>, label: &str, repeats: bool, child: &str) -> Result<String> {
    let (method, count) = (accessor_name(label, repeats), if repeats { "many" } else { "one" });
    let property = pascal_case(if method == "ty" { "type" } else { &method });
    let property = property[..1].to_lowercase() + &property[1..];
    let alias = if property == method { String::new() } else { format!(" or {property:?}") };
    let (role, description) = (pascal_case(label), description(kind, label)?);
    Ok(format!("{method}{alias}: {count} {child} as {role} = {description:?},"))
}
