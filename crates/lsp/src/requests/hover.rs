//! A hover, as Markdown or as plain text. Code and paths stay text in either.

use gen_lsp_types as lsp;
use tsbind::Location;

use crate::snapshot::View;

pub(super) fn hover(view: &View<'_>, at: lsp::TextDocumentPositionParams) -> Option<lsp::Hover> {
    let (file, offset) = view.place(&at)?;
    let (description, is_markdown) =
        (view.programs.describe(file, offset)?, view.capabilities.markdown);
    let label = |it: &Location| {
        let label = view.label(it).replace(char::is_control, " ");
        if is_markdown { format!("{0} {label} {0}", fence(&label, 1)) } else { label }
    };
    let code = description.code();
    let mut parts = vec![if is_markdown {
        format!("{0}ts\n{code}\n{0}", fence(code, 3))
    } else {
        code.to_owned()
    }];
    // Each tag starts a paragraph, or Markdown would run them together.
    parts.extend(
        description.documentation().map(|it| it.replace("\n\n@", "\n@").replace("\n@", "\n\n@")),
    );
    parts.extend(
        description
            .declaration()
            .filter(|it| it.path() != file.path())
            .map(|it| format!("Declared at {}", label(it))),
    );
    if !description.reexports().is_empty() {
        parts.push(format!(
            "Re-exported by {}",
            description.reexports().iter().map(label).collect::<Vec<_>>().join(", ")
        ));
    }
    let kind = if is_markdown { lsp::MarkupKind::Markdown } else { lsp::MarkupKind::PlainText };
    let contents = lsp::MarkupContent { kind, value: parts.join("\n\n") }.into();
    Some(lsp::Hover { contents, range: Some(view.range(file.path(), description.range())) })
}

/// More backticks than any run of them in `text`.
fn fence(text: &str, fewest: usize) -> String {
    let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(fewest.max(longest + 1))
}
