//! Syntax errors. They hold no text: a message is built when someone asks for it.

use text_size::TextRange;

use crate::{MAX_DEPTH, MAX_FILE_SIZE, MAX_NESTING, MarkupError, SyntaxKind};

/// A mistake in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    cause: Cause,
    range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Expected(SyntaxKind),
    ReservedWord(SyntaxKind),
    ErrorKind(ErrorKind),
    Markup(MarkupError),
    Refusal(Refusal),
}

/// Why a file is not parsed at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Refusal {
    Binary,
    TooLarge,
    TooNested,
    TooDeep,
    TooAmbiguous,
    TooReassigned,
}

macro_rules! error_kinds {
    ($($name:ident = $code:literal $message:literal,)*) => {
        /// A mistake whose message is always the same.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum ErrorKind {
            $($name,)*
        }

        impl ErrorKind {
            fn code_and_message(self) -> (u32, &'static str) {
                match self {
                    $(ErrorKind::$name => ($code, $message),)*
                }
            }
        }
    };
}

error_kinds! {
    UnterminatedString = 1002 "this string has no closing quote",
    UnterminatedComment = 1010 "this comment has no closing `*/`",
    UnterminatedTemplate = 1160 "this template has no closing backtick",
    UnterminatedRegex = 1161 "this regular expression has no closing `/`",
    InvalidCharacter = 1127 "this character is not allowed here",
    InvalidEncoding = 1127 "these bytes are not valid in the file's encoding; save it as UTF-8",
    InvalidReference = 1084 "a `reference` directive needs a quoted `path`, `types` or `lib`",
    InvalidResolutionMode = 1453 "`resolution-mode` must be `import` or `require`",
    ConflictMarker = 1185 "unresolved merge conflict",
    LegacyOctal = 1121 "write an octal number with `0o`, not with a leading zero",
    LeadingZero = 1489 "a decimal number cannot start with a zero",
    MissingDigits = 1124 "this number is missing digits",
    MisplacedSeparator = 6188 "a `_` in a number must stand between two digits",
    FractionalBigInt = 1353 "a bigint cannot have a fraction or an exponent",
    WordAfterNumber = 1351 "a number cannot run into a name",
    InvalidHexEscape = 1125 "malformed `\\x` or `\\u` escape",
    OctalEscape = 1487 "an escape cannot be a digit other than a lone `\\0`; use `\\x`",
    EscapedKeyword = 1260 "a keyword cannot be spelt with an escape",

    ExpectedName = 1003 "expected a name",
    ExpectedExpression = 1109 "expected an expression",
    ExpectedType = 1110 "expected a type",
    ExpectedStatement = 1128 "expected a statement",
    ExpectedDeclaration = 1146 "expected a declaration",
    ExpectedClassMember = 1068 "expected a class member",
    ExpectedTypeMember = 1131 "expected a property or a signature",
    ExpectedPropertyName = 1136 "expected a property name",
    ExpectedSwitchClause = 1130 "expected `case` or `default`",
    ExpectedImport = 1141 "expected what to import, or a module's name in quotes",
    ExpectedBody = 1144 "expected a body or `;`",
    ExpectedCatchOrFinally = 1472 "`try` needs a `catch` or a `finally`",
    ExpectedSuperAccess = 1034 "`super` must be called or have a member accessed",
    ExpectedEndOfJson = 1012 "a JSON file holds a single value",
    ExpectedJsonValue = 1328 "JSON allows only strings, numbers, `true`, `false`, `null`, objects and arrays",
    JsonQuotes = 1327 "JSON needs double quotes here",
    SuperTypeArguments = 2754 "`super` takes no type arguments",
    UnaryBeforeExponent = 17006 "the left side of `**` needs parentheses",
    BareFunctionType = 1385 "a function type in a union or intersection needs parentheses",
    OptionalChainInNew = 1209 "the operand of `new` cannot be an optional chain",
    PrivateNameInChain = 18030 "an optional chain cannot access a private name",
    MisplacedPrivateName = 18016 "a private name is not allowed here",
    AccessAfterInstantiation = 1477 "put parentheses around the type arguments' expression before accessing it",
    ModifiedThisParameter = 1433 "a `this` parameter takes no modifiers or decorators",

    UnclosedJsxElement = 17008 "this JSX element is never closed",
    MismatchedJsxTag = 17002 "this closing tag does not match the opening tag",
    AdjacentJsxElements = 2657 "adjacent JSX elements need a parent, such as `<>…</>`",
    ExpectedJsxValue = 1145 "expected a string, `{` or an element as the attribute's value",
    BraceInJsxText = 1381 "write `}` in JSX text as `{'}'}`",
    AngleInJsxText = 1382 "write `>` in JSX text as `{'>'}`",
    EscapeInJsxName = 17021 "a JSX name cannot have an escape",
}

impl From<ErrorKind> for Cause {
    fn from(problem: ErrorKind) -> Cause {
        Cause::ErrorKind(problem)
    }
}

impl SyntaxError {
    pub(crate) fn new(cause: impl Into<Cause>, start: u32, end: u32) -> SyntaxError {
        SyntaxError {
            cause: cause.into(),
            range: TextRange::new(start.into(), end.max(start).into()),
        }
    }

    /// The token that is missing, if that is the mistake.
    pub(crate) fn expected(&self) -> Option<SyntaxKind> {
        if let Cause::Expected(kind) = self.cause { Some(kind) } else { None }
    }

    /// Where the mistake is.
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// TypeScript's code for this mistake. A file beyond a limit has 2563, its code for code that
    /// is too large to analyse.
    pub fn code(&self) -> u32 {
        match self.cause {
            Cause::Expected(_) => 1005,
            Cause::ReservedWord(_) => 1359,
            Cause::ErrorKind(problem) => problem.code_and_message().0,
            Cause::Markup(error) => error.code_and_message().0,
            Cause::Refusal(Refusal::Binary) => 1490,
            Cause::Refusal(_) => 2563,
        }
    }

    /// What is wrong.
    pub fn message(&self) -> String {
        let text = |kind: SyntaxKind| kind.text().unwrap_or_default();
        match self.cause {
            Cause::Expected(kind) => format!("expected `{}`", text(kind)),
            Cause::ReservedWord(kind) => {
                format!("`{}` is reserved and cannot be a name here", text(kind))
            }
            Cause::ErrorKind(problem) => problem.code_and_message().1.to_owned(),
            Cause::Markup(error) => error.code_and_message().1.to_owned(),
            Cause::Refusal(refusal) => format!("this file is skipped: {}", refusal.reason()),
        }
    }
}

impl Refusal {
    fn reason(self) -> String {
        match self {
            Refusal::Binary => "it holds binary data, or text in an unknown encoding".to_owned(),
            Refusal::TooLarge => format!("it is larger than {} MiB", MAX_FILE_SIZE >> 20),
            Refusal::TooNested => format!("it nests more than {MAX_NESTING} levels deep"),
            Refusal::TooDeep => format!("it has a chain of more than {MAX_DEPTH} links"),
            Refusal::TooReassigned => {
                "it nests too many assignment patterns that have defaults".to_owned()
            }
            Refusal::TooAmbiguous => {
                "it nests too much that could be an arrow function or type arguments".to_owned()
            }
        }
    }
}
