//! What comments tell the compiler: references, pragmas and suppressions.

use text_size::{TextRange, TextSize};
use tsbind_rules::Rule;

use crate::lexer::{Lexer, Token};
use crate::{SyntaxError, SyntaxKind};

/// Everything that a file's comments tell the compiler.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Directives {
    /// The `/// <reference … />` comments before the first token.
    pub references: Vec<ReferenceDirective>,

    pub pragmas: Pragmas,
    /// In source order.
    pub suppressions: Vec<Suppression>,
}

/// A `/// <reference … />` comment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReferenceDirective {
    pub kind: ReferenceKind,
    pub value: String,
    /// The value's range, without its quotes.
    pub range: TextRange,
    pub resolution_mode: Option<ResolutionMode>,
}

/// The attribute that a reference directive sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReferenceKind {
    Path,
    Types,
    Lib,
}

/// The value of a `resolution-mode` attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ResolutionMode {
    Import,
    Require,
}

/// The `@name` pragmas in the comments before the first token.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pragmas {
    /// True after `@ts-check` and false after `@ts-nocheck`. The last one counts.
    pub check: Option<bool>,

    /// `@jsx`
    pub jsx: Option<String>,
    /// `@jsxFrag`
    pub jsx_frag: Option<String>,
    /// `@jsxImportSource`
    pub jsx_import_source: Option<String>,
    /// `@jsxRuntime`
    pub jsx_runtime: Option<String>,
}

/// A `@ts-ignore` or `@ts-expect-error`, which hides the diagnostics of the next line of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Suppression {
    /// The comment; of a block comment, its last line.
    pub range: TextRange,
}

impl Directives {
    /// Reads the comments from `start` to the next token.
    pub(crate) fn read_header(&mut self, text: &str, start: u32, errors: &mut Vec<SyntaxError>) {
        for piece in Lexer::new(text).trivia(start) {
            let comment = &text[piece.start as usize..piece.end as usize];
            match piece.kind {
                SyntaxKind::SingleLineCommentTrivia => {
                    if let Some(problem) = self.read_reference(comment, piece.end) {
                        errors.push(SyntaxError::new(problem, piece.start, piece.end));
                    }
                    self.pragmas.read_line_comment(comment);
                }
                SyntaxKind::MultiLineCommentTrivia => self.pragmas.read_block_comment(comment),
                _ => {}
            }
        }
    }

    /// Records the comment if it is a reference directive, and tells what is wrong with it.
    fn read_reference(&mut self, comment: &str, comment_end: u32) -> Option<Rule> {
        let element = comment.strip_prefix("///")?.trim_start().strip_prefix('<')?;
        let (name, _) = element.split_once(char::is_whitespace)?;
        if !name.eq_ignore_ascii_case("reference") || !element.contains("/>") {
            return None;
        }
        let value = |name| attribute(element, name).map(|(value, _)| value);
        // TypeScript 6.0 still accepts this one, and ignores it.
        if value("no-default-lib") == Some("true") {
            return None;
        }
        let kinds = [
            ("types", ReferenceKind::Types),
            ("lib", ReferenceKind::Lib),
            ("path", ReferenceKind::Path),
        ];
        let found =
            kinds.into_iter().find_map(|(name, kind)| Some((kind, attribute(element, name)?)));
        let Some((kind, (text, offset))) = found else { return Some(Rule::InvalidReference) };
        let mode = value("resolution-mode")
            .filter(|mode| kind == ReferenceKind::Types && !mode.is_empty());
        let start = comment_end - (element.len() - offset) as u32;
        self.references.push(ReferenceDirective {
            kind,
            value: text.to_owned(),
            range: TextRange::at(start.into(), TextSize::of(text)),
            resolution_mode: match mode {
                Some("import") => Some(ResolutionMode::Import),
                Some("require") => Some(ResolutionMode::Require),
                _ => None,
            },
        });
        mode.filter(|mode| !matches!(*mode, "import" | "require"))
            .map(|_| Rule::InvalidResolutionMode)
    }
}

/// The value of an XML attribute, and its offset in `element`.
fn attribute<'t>(element: &'t str, name: &str) -> Option<(&'t str, usize)> {
    element.match_indices(char::is_whitespace).find_map(|(index, space)| {
        let (found, rest) = element[index + space.len()..].split_at_checked(name.len())?;
        let rest = found.eq_ignore_ascii_case(name).then_some(rest)?;
        let quoted = rest.trim_start().strip_prefix('=')?.trim_start();
        let quote = quoted.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
        let (value, _) = quoted[1..].split_once(quote)?;
        Some((value, element.len() - quoted.len() + 1))
    })
}

impl Pragmas {
    fn read_line_comment(&mut self, comment: &str) {
        let content = comment.strip_prefix("///").unwrap_or(&comment[2..]);
        let Some(pragma) = content.trim_start().strip_prefix('@') else { return };
        let name = pragma.split(|c: char| c.is_whitespace() || c == ':').next().unwrap_or(pragma);
        if name.eq_ignore_ascii_case("ts-check") {
            self.check = Some(true);
        } else if name.eq_ignore_ascii_case("ts-nocheck") {
            self.check = Some(false);
        }
    }

    /// Of several runtimes or sources the last counts, and of several factories the first.
    fn read_block_comment(&mut self, comment: &str) {
        let content = comment.strip_suffix("*/").unwrap_or(comment);
        if !content.contains("@j") && !content.contains("@J") {
            return;
        }
        for (_, pragma) in content.split(['\n', '\r']).filter_map(|line| line.split_once('@')) {
            let mut words = pragma.split_whitespace();
            let (Some(name), Some(value)) = (words.next(), words.next()) else { continue };
            let slot = match name.to_ascii_lowercase().as_str() {
                "jsx" if self.jsx.is_none() => &mut self.jsx,
                "jsxfrag" if self.jsx_frag.is_none() => &mut self.jsx_frag,
                "jsximportsource" => &mut self.jsx_import_source,
                "jsxruntime" => &mut self.jsx_runtime,
                _ => continue,
            };
            *slot = Some(value.to_owned());
        }
    }
}

impl Suppression {
    /// The suppression that a piece of trivia is, if any.
    pub(crate) fn read(text: &str, piece: Token) -> Option<Suppression> {
        let comment = &text[piece.start as usize..piece.end as usize];
        let (line, content) = match piece.kind {
            SyntaxKind::SingleLineCommentTrivia => {
                (comment, comment.strip_prefix("///").unwrap_or(&comment[2..]))
            }
            SyntaxKind::MultiLineCommentTrivia => {
                let line = comment.rsplit(['\n', '\r', '\u{2028}', '\u{2029}']).next()?;
                (line, line.trim_start().trim_start_matches(['/', '*']))
            }
            _ => return None,
        };
        let name = content.trim_start().strip_prefix("@ts-")?;
        let suppresses = name.starts_with("ignore") || name.starts_with("expect-error");
        let end = TextSize::from(piece.end);
        suppresses.then(|| Suppression { range: TextRange::new(end - TextSize::of(line), end) })
    }
}
