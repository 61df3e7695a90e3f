//! The tokens of the language. Their order is the order of `SyntaxKind`, whose range tests rely on it.

/// Tokens whose text varies.
pub(super) const VARIABLE: &str = "
    Unknown EndOfFileToken WhitespaceTrivia SingleLineCommentTrivia MultiLineCommentTrivia
    ShebangTrivia ConflictMarkerTrivia JSDocText JSDocTagName JsxText MarkupText NumericLiteral
    BigIntLiteral StringLiteral RegularExpressionLiteral NoSubstitutionTemplateLiteral TemplateHead
    TemplateMiddle TemplateTail PrivateIdentifier";

/// Punctuation. The assignment operators come last.
pub(super) const PUNCTUATION: &str = "
    { } ( ) [ ] . ... ; , ?. < > <= >= == != === !== => + - * ** / % ++ -- << >> >>> & | ^ ! ~ && ||
    ? ?? : @ # = += -= *= **= /= %= <<= >>= >>>= &= |= ^= ||= &&= ??=";

/// Words that are never identifiers.
pub(super) const RESERVED: &str = "
    break case catch class const continue debugger default delete do else enum export extends false
    finally for function if import in instanceof new null return super switch this throw true try
    typeof var void while with";

/// Words that are identifiers, except in some places. Those that strict mode reserves come first.
pub(super) const CONTEXTUAL: &str = "
    implements interface let package private protected public static yield
    await abstract accessor any arguments as assert asserts async bigint boolean constructor declare
    defer eval from get global infer intrinsic is keyof module namespace never number object of out
    override readonly require satisfies set string symbol type undefined unique unknown using";

/// The kind of a keyword or punctuation token, named as in TypeScript.
pub(super) fn kind_name(text: &str) -> String {
    let stem = match text {
        "bigint" => "BigInt".to_owned(),
        "instanceof" => "InstanceOf".to_owned(),
        "keyof" => "KeyOf".to_owned(),
        "typeof" => "TypeOf".to_owned(),
        _ if is_word(text) => super::pascal_case(text),
        _ => text.chars().map(character_name).collect(),
    };
    stem + if is_word(text) { "Keyword" } else { "Token" }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}

fn character_name(character: char) -> &'static str {
    match character {
        '{' => "OpenBrace",
        '}' => "CloseBrace",
        '(' => "OpenParen",
        ')' => "CloseParen",
        '[' => "OpenBracket",
        ']' => "CloseBracket",
        '.' => "Dot",
        ';' => "Semicolon",
        ',' => "Comma",
        '?' => "Question",
        '<' => "LessThan",
        '>' => "GreaterThan",
        '=' => "Equals",
        '!' => "Exclamation",
        '+' => "Plus",
        '-' => "Minus",
        '*' => "Asterisk",
        '/' => "Slash",
        '%' => "Percent",
        '&' => "Ampersand",
        '|' => "Bar",
        '^' => "Caret",
        '~' => "Tilde",
        ':' => "Colon",
        '@' => "At",
        '#' => "Hash",
        _ => unreachable!("`{character}` is in no token"),
    }
}
