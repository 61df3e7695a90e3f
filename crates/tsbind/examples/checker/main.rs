//! A small incremental type checker. It gives types to variables, narrows them on the flow graph,
//! follows imports, and reports values that do not fit an annotation.
//!
//! ```text
//! cargo run --example checker -- tsconfig.json
//! ```
//!
//! It has no cache and tracks no dependency. Each function that is asked for with `query` is kept by
//! tsbind, and runs again only when something that it read has changed.

mod flow;
mod infer;
mod types;

use tsbind::syntax::ast::{AstNode, BinaryExpression, VariableDeclaration};
use tsbind::syntax::{SyntaxKind, SyntaxNode};
use tsbind::{Diagnostic, File, Program, Project, Severity};

use self::flow::type_of;
use self::infer::{annotation, declared_type};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let project = Project::open(std::env::args().nth(1).ok_or("usage: checker TSCONFIG")?)?;
    for report in check(project.program()) {
        report.variables.iter().for_each(|it| println!("{it}"));
        for error in &report.errors {
            println!("{}", error.render(|path| project.programs().text(path)));
        }
    }
    Ok(())
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Report {
    /// Each variable with its type.
    pub(crate) variables: Vec<String>,
    pub(crate) errors: Vec<Diagnostic>,
}

/// Checks the files in parallel. Nothing asks for a file's report but this, so none is in a cycle.
pub(crate) fn check(program: Program) -> Vec<Report> {
    program.map_files(|file| file.query(check_file).unwrap_or_default())
}

fn check_file(file: File) -> Report {
    let mut report = Report::default();
    for node in file.syntax().descendants() {
        if let Some(variable) = VariableDeclaration::cast(node.clone())
            && let Some(symbol) = file.symbol_of(&node)
        {
            let place = file.location(node.range());
            report.variables.push(format!("{place} {}: {}", symbol.name(), declared_type(symbol)));
            let value = variable.initializer();
            report.errors.extend(value.and_then(|it| misfit(file, &node, it.syntax())));
        } else if let Some(binary) = BinaryExpression::cast(node.clone())
            && node.operator() == Some(SyntaxKind::EqualsToken)
            && let (Some(target), Some(value)) = (binary.left(), binary.right())
        {
            report.errors.extend(misfit(file, target.syntax(), value.syntax()));
        }
    }
    report
}

/// The error of putting `value` into the variable that `target` names or declares, if it is one.
fn misfit(file: File, target: &SyntaxNode, value: &SyntaxNode) -> Option<Diagnostic> {
    let variable = file.symbol_of(target)?;
    let (wanted, found) = (variable.definition().query(annotation).ok()??, type_of(file, value));
    (!found.fits(wanted)).then(|| {
        Diagnostic::new(Severity::Error, "TS2322", format!("`{found}` does not fit `{wanted}`"))
            .at(file.location(value.range()))
            .with_help(format!("change the value, or the type of `{}`", variable.name()))
    })
}
