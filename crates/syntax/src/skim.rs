//! The modules that a declaration file names, found without parsing it.
//!
//! Most files of a package only have to be *in* the program: no name leads to them, and they add
//! nothing to the globals or to another module. A skim proves that of a file and lists its
//! specifiers. It reads the tokens of the top level, jumps over all braces, and gives up at anything
//! unusual, which leaves the file to the parser.

use crate::lexer::{Lexer, Token, TokenFlags};
use crate::{Directives, MAX_FILE_SIZE, ReferenceDirective, SyntaxKind as K};

/// What links a module that declares nothing outside itself to other files.
#[derive(Debug, PartialEq, Eq)]
pub struct Skim<'t> {
    pub references: Vec<ReferenceDirective>,
    /// In source order.
    pub specifiers: Vec<(&'t str, SpecifierKind)>,
}

/// Where a specifier stands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SpecifierKind {
    /// In an `import` or an `export`.
    Statement,
    /// In `import a = require("m")`.
    Require,
    /// In the type `import("m")`.
    Type,
}

/// Gives `None` for a script, and for a file with `declare global`, `declare module "m"` or
/// `export as namespace`.
pub fn skim(text: &str) -> Option<Skim<'_>> {
    if text.len() > MAX_FILE_SIZE {
        return None;
    }
    let mut skimmer = Skimmer { lexer: Lexer::new(text), specifiers: Vec::new() };
    let is_module = skimmer.top_level()?;
    is_module.then(|| {
        let mut directives = Directives::default();
        directives.read_header(text, 0, &mut Vec::new());
        Skim { references: directives.references, specifiers: skimmer.specifiers }
    })
}

struct Skimmer<'t> {
    lexer: Lexer<'t>,
    specifiers: Vec<(&'t str, SpecifierKind)>,
}

impl Skimmer<'_> {
    /// Returns whether the file is a module.
    fn top_level(&mut self) -> Option<bool> {
        let (lexer, unusual) = (self.lexer, TokenFlags::AFTER_BAD_TRIVIA | TokenFlags::ESCAPED);
        let (mut previous, mut offset, mut is_module) = (K::SemicolonToken, 0, false);
        loop {
            let token = lexer.token_after(offset);
            if token.problem.is_some() || token.flags.intersects(unusual) {
                return None;
            }
            offset = token.end;
            match (previous, token.kind) {
                (_, K::EndOfFileToken) => return Some(is_module),
                (K::GlobalKeyword, K::OpenBraceToken)
                | (K::ModuleKeyword, K::StringLiteral)
                | (K::ExportKeyword, K::AsKeyword)
                | (_, K::CloseBraceToken | K::SlashToken | K::SlashEqualsToken) => return None,
                (_, K::OpenBraceToken | K::TemplateHead) => {
                    let import = |parenthesis| self.import_type(parenthesis);
                    offset = lexer.group_end(token.start as usize, import)? as u32;
                }
                (K::ImportKeyword, K::OpenParenToken) => self.import_type(token.start as usize)?,
                (K::ImportKeyword | K::FromKeyword, K::StringLiteral) => {
                    let has_attributes =
                        matches!(lexer.token_after(offset).kind, K::WithKeyword | K::AssertKeyword);
                    self.add(Some(token).filter(|_| !has_attributes)?, SpecifierKind::Statement)?;
                    is_module = true;
                }
                (K::EqualsToken, K::RequireKeyword) => {
                    self.add(self.sole_argument(offset)?, SpecifierKind::Require)?;
                    is_module = true;
                }
                // In `a.export` and `[export: T]` it is a name.
                (_, K::ExportKeyword) if previous != K::DotToken => {
                    is_module = is_module
                        || !matches!(
                            lexer.token_after(offset).kind,
                            K::ColonToken | K::QuestionToken
                        );
                }
                _ => {}
            }
            previous = token.kind;
        }
    }

    /// The word before the parenthesis may also be the name of a method, which takes no string.
    fn import_type(&mut self, parenthesis: usize) -> Option<()> {
        let offset = parenthesis as u32;
        match self.lexer.token_after(offset + 1).kind {
            K::StringLiteral => self.add(self.sole_argument(offset)?, SpecifierKind::Type),
            K::NoSubstitutionTemplateLiteral => None,
            _ => Some(()),
        }
    }

    /// The string of the `("…")` that follows `offset`.
    fn sole_argument(&self, offset: u32) -> Option<Token> {
        let next = |offset, kind| Some(self.lexer.token_after(offset)).filter(|it| it.kind == kind);
        let string = next(next(offset, K::OpenParenToken)?.end, K::StringLiteral)?;
        next(string.end, K::CloseParenToken).map(|_| string)
    }

    fn add(&mut self, string: Token, kind: SpecifierKind) -> Option<()> {
        let text = self.lexer.text().get(string.start as usize + 1..string.end as usize - 1)?;
        let is_plain = string.problem.is_none() && !text.is_empty() && !text.contains('\\');
        is_plain.then(|| self.specifiers.push((text, kind)))
    }
}
