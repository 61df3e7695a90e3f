//! From edits of a text to the bytes of its file.

pub use tsbind_db::{Encoding, RewriteError};

use crate::{Programs, TextRange};

impl Programs<'_> {
    /// What the [text](Self::text) at `path` was decoded from.
    pub fn encoding(self, path: &str) -> Encoding {
        tsbind_db::File::at(self.db(), path).source(self.db()).encoding()
    }

    /// What to write to the file at `path`, which now holds `bytes`, so that each range of its text
    /// is replaced. The edits must be in order. The encoding and all other bytes stay as they are.
    ///
    /// ```
    /// use tsbind::TextRange;
    ///
    /// let workspace = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/a.ts", "let a;")
    ///     .open_workspace(["/app"])?;
    /// let edits = [(TextRange::new(4.into(), 5.into()), "b")];
    /// let bytes = workspace.programs().rewrite("/app/a.ts", b"\xEF\xBB\xBFlet a;", edits)?;
    /// assert_eq!(bytes, b"\xEF\xBB\xBFlet b;");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rewrite<'e>(
        self,
        path: &str,
        bytes: &[u8],
        edits: impl IntoIterator<Item = (TextRange, &'e str)>,
    ) -> Result<Vec<u8>, RewriteError> {
        let edits = edits.into_iter().map(|(range, text)| (range.into(), text));
        tsbind_db::rewrite(bytes, self.text(path).unwrap_or_default(), edits)
    }
}
