//! Edits for the client. One is given out only if its positions mean there what they mean here.
//!
//! For an open document that takes our copy to be the client's text. A closed file the client reads
//! by itself, so a position must not depend on how it does that.

use std::collections::BTreeMap;

use gen_lsp_types as lsp;
use tsbind::{Encoding, Location, TextRange};

use crate::snapshot::View;

/// A document that is in doubt could have uses of any name, so it stops every edit.
pub(crate) fn ensure_in_step(view: &View<'_>) -> Result<(), String> {
    view.addresses.in_doubt.as_ref().map_or(Ok(()), |path| {
        let path = view.relative(path);
        Err(format!(
            "{path}: the server's text of this may not be the editor's; save it or open it again"
        ))
    })
}

/// With the version of each open document where the client takes that, so that it can turn down an
/// edit that has been overtaken. The error names the file that cannot be edited safely.
pub(crate) fn for_client<'e>(
    view: &View<'_>,
    edits: impl IntoIterator<Item = (&'e Location, &'e str)>,
) -> Result<lsp::WorkspaceEdit, String> {
    ensure_in_step(view)?;
    let mut by_path = BTreeMap::<_, Vec<_>>::new();
    for (location, text) in edits {
        by_path.entry(location.path()).or_default().push((location.range(), text));
    }
    let mut files = Vec::new();
    for (path, edits) in by_path {
        let open = view.addresses.open.get(path);
        if open.is_none()
            && let Some(reason) = ambiguity(view, path, &edits)
        {
            return Err(format!("{}: {reason}", view.relative(path)));
        }
        let edit = |(range, text): (_, &str)| lsp::TextEdit {
            range: view.range(path, range),
            new_text: text.to_owned(),
        };
        files.push((
            view.addresses.uri(path),
            open.map(|it| it.version),
            Vec::from_iter(edits.into_iter().map(edit)),
        ));
    }
    if !view.capabilities.versioned_edits {
        let changes = files.into_iter().map(|(uri, _, edits)| (uri, edits));
        return Ok(lsp::WorkspaceEdit { changes: Some(changes.collect()), ..Default::default() });
    }
    let changes = files.into_iter().map(|(uri, version, edits)| {
        let text_document_identifier = lsp::TextDocumentIdentifier { uri };
        let text_document =
            lsp::OptionalVersionedTextDocumentIdentifier { version, text_document_identifier };
        lsp::TextDocumentEdit { text_document, edits: edits.into_iter().map(Into::into).collect() }
            .into()
    });
    Ok(lsp::WorkspaceEdit { document_changes: Some(changes.collect()), ..Default::default() })
}

/// Why two clients could make these edits differently in a closed file.
fn ambiguity(view: &View<'_>, path: &str, edits: &[(TextRange, &str)]) -> Option<&'static str> {
    let text = view.programs.text(path).unwrap_or_default();
    // Every encoding that it could be in agrees on ASCII and on the ends of lines.
    let mut checked = 0;
    let is_plain = |&(range, new): &(TextRange, &str)| {
        let (start, end) = (usize::from(range.start()), usize::from(range.end()));
        // What an earlier edit on the line has covered is not read again.
        let from = if checked <= start { checked } else { 0 };
        let line = from + text[from..start].rfind('\n').unwrap_or(0);
        checked = end;
        new.is_ascii() && text[line..end].is_ascii()
    };
    if view.programs.encoding(path) == Encoding::Legacy && !edits.iter().all(is_plain) {
        return Some(
            "this file is not UTF-8, so an edit could land in the wrong place; open it first, or save it as UTF-8",
        );
    }
    // The protocol ends a line there, and in a file that has line feeds Vim and Emacs do not.
    let before = &text.as_bytes()[..edits.iter().map(|it| it.0.end()).max()?.into()];
    let has_stray_return =
        memchr::memchr_iter(b'\r', before).any(|at| !text[at..].starts_with("\r\n"));
    (has_stray_return && text.contains('\n'))
        .then_some("this file has a carriage return without a line feed, and editors differ on whether that ends a line; remove it")
}
