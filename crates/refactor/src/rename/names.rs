//! Which new names are valid.

use tsbind_binder::SymbolFlags;

use crate::plan::{Obstacle, ObstacleKind};

/// The words that no variable of a module can have, and the globals that emitted code relies on.
const RESERVED: &str = "arguments await break case catch class const continue debugger default \
    delete do else enum eval export extends false finally for function globalThis if implements \
    import in instanceof interface let new null package private protected public return static \
    super switch this throw true try typeof undefined var void while with yield";
const RESERVED_FOR_TYPES: &str = "any as asserts bigint boolean infer keyof never number object readonly string symbol unique unknown";
const RESERVED_FOR_MEMBERS: &str = "__proto__ constructor prototype";

/// `new` in place of the name `old` of something with these flags. A private name keeps its `#`.
pub(super) fn valid(old: &str, flags: SymbolFlags, new: &str) -> Result<String, Obstacle> {
    let mark = if old.starts_with('#') { "#" } else { "" };
    let word = new.strip_prefix(mark).unwrap_or(new);
    let mut letters = word.chars();
    let is_identifier = letters
        .next()
        .is_some_and(|it| unicode_id_start::is_id_start(it) || matches!(it, '$' | '_'))
        && letters.all(|it| unicode_id_start::is_id_continue(it) || it == '$');
    let members = SymbolFlags::CLASS_MEMBER | SymbolFlags::ENUM_MEMBER;
    let is_reserved = [
        (RESERVED, SymbolFlags::MODULE_MEMBER | SymbolFlags::TYPE_PARAMETER),
        (RESERVED_FOR_TYPES, SymbolFlags::TYPE - SymbolFlags::ENUM_MEMBER),
        (RESERVED_FOR_MEMBERS, members),
    ];
    let fault = if !is_identifier {
        "is no identifier"
    } else if is_reserved
        .iter()
        .any(|&(words, barred)| words.split(' ').any(|it| it == word) && flags.intersects(barred))
    {
        "is reserved"
    } else {
        return Ok(format!("{mark}{word}"));
    };
    Err(ObstacleKind::InvalidName.because(format!("`{}` {fault}", new.escape_debug()), None))
}
