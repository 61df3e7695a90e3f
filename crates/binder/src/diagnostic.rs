//! What binding one file finds wrong. The codes are TypeScript's, and the words are made on demand.

use text_size::TextRange;

use crate::{Fence, Name, Names, SymbolFlags};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Diagnostic {
    pub problem: DiagnosticKind,
    pub range: TextRange,
    /// The name that the message is about.
    pub name: Option<Name>,
    /// Another place in the file that takes part; [`DiagnosticKind::related_label`] says how.
    pub related: Option<TextRange>,
}

impl Diagnostic {
    pub fn message(&self, names: &Names) -> String {
        self.problem.message(self.name.map_or("", |name| names.text(name)))
    }
}

macro_rules! diagnostic_kinds {
    ($($name:ident = $code:literal, $template:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum DiagnosticKind {
            $(#[doc = $template] $name,)*
        }

        impl DiagnosticKind {
            pub fn code(self) -> u32 {
                match self {
                    $(DiagnosticKind::$name => $code,)*
                }
            }

            /// The message, with `{}` for the name.
            fn template(self) -> &'static str {
                match self {
                    $(DiagnosticKind::$name => $template,)*
                }
            }
        }
    };
}

diagnostic_kinds! {
    Duplicate = 2300, "`{}` is declared more than once";
    DuplicateBlockScoped = 2451, "block-scoped `{}` is declared more than once";
    DuplicateDefaultExport = 2528, "this module has more than one default export";
    EnumConflict = 2567, "enum `{}` shares its name with something that it cannot merge with";
    StaticAndInstancePrivate = 2804, "`{}` names both a static member and an instance member";

    RedeclaredExport = 2323, "`{}` is exported twice: by `module.exports`, and as a property of its value";
    PartlyExported = 2395, "some declarations of `{}` are exported and some are not";
    DefaultExportMerged = 2652, "`{}` is exported as the default, so its other declarations cannot merge with it";
    VarCrossesBlockScoped = 2481, "`var {}` is hoisted past a block-scoped variable of the same name";
    CatchVariableRedeclared = 2492, "`{}` is already the variable of this `catch`";

    StrictName = 1100, "strict mode does not let `{}` be declared or assigned";
    StrictNameInClass = 1210, "a class is strict code, where `{}` cannot be declared or assigned";
    StrictNameInModule = 1215, "a module is strict code, where `{}` cannot be declared or assigned";
    StrictWith = 1101, "strict mode has no `with` statement";
    StrictDelete = 1102, "strict mode cannot `delete` the variable `{}`";
    ReservedWord = 1212, "strict mode reserves the word `{}`";
    ReservedWordInClass = 1213, "a class is strict code, which reserves the word `{}`";
    ReservedWordInModule = 1214, "a module is strict code, which reserves the word `{}`";
    BlockFunction = 1250, "strict ES5 has no function declarations in blocks";
    BlockFunctionInClass = 1251, "a class is strict code, and strict ES5 has no function declarations in blocks";
    BlockFunctionInModule = 1252, "a module is strict code, and strict ES5 has no function declarations in blocks";
    TopLevelAwaitName = 1262, "`await` is a keyword at the top of a module";
    LabelledDeclaration = 1344, "a declaration cannot have a label in strict mode";
    KeywordName = 1359, "`{}` is a keyword in this function";
    PrivateConstructor = 18012, "`#constructor` is not available as a name";

    FieldSeesConstructorLocal = 2301, "this initialiser is compiled into the constructor, where `{}` means a local";
    FieldTypeSeesConstructorLocal = 2844, "the type of a property cannot name `{}`, which the constructor declares";
    TypeParameterInStatic = 2302, "a static member cannot use `{}`, a type parameter of its class";
    TypeParameterInComputedName = 2467, "a member's name cannot use `{}`, a type parameter of its owner";
    TypeParameterInBase = 2562, "the base class expression cannot use `{}`, a type parameter of the class";

    ParameterUsesItself = 2372, "the default of parameter `{}` uses that parameter";
    ParameterUsesLater = 2373, "a parameter uses `{}`, which is declared after it";
    VariableBeforeDeclaration = 2448, "`{}` is used before it is declared";
    ClassBeforeDeclaration = 2449, "class `{}` is used before it is declared";
    EnumBeforeDeclaration = 2450, "enum `{}` is used before it is declared";

    AssignsNonVariable = 2539, "`{}` is not a variable, so it cannot be assigned";
    AssignsConstant = 2588, "`{}` is a constant, so it cannot be assigned";
    AssignsEnum = 2628, "`{}` is an enum, so it cannot be assigned";
    AssignsClass = 2629, "`{}` is a class, so it cannot be assigned";
    AssignsFunction = 2630, "`{}` is a function, so it cannot be assigned";
    AssignsNamespace = 2631, "`{}` is a namespace, so it cannot be assigned";
    AssignsImport = 2632, "`{}` is an import, so it cannot be assigned";

    ContinueOutsideLoop = 1104, "this `continue` is in no loop";
    BreakOutsideLoop = 1105, "this `break` is in no loop or `switch`";
    JumpOutOfFunction = 1107, "this jump has no target in its own function";
    DuplicateLabel = 1114, "label `{}` is already in use here";
    ContinueLabel = 1115, "no loop around this `continue` has the label `{}`";
    BreakLabel = 1116, "no statement around this `break` has the label `{}`";
    Unreachable = 7027, "this code can never run";
    UnusedLabel = 7028, "nothing jumps to label `{}`";

    UmdGlobalInScript = 1314, "`export as namespace` needs the file to be a module";
    UmdGlobalInSource = 1315, "`export as namespace` belongs in a declaration file";
    UmdGlobalNested = 1316, "`export as namespace` belongs at the top of a file";
    ExportedAmbientModule = 2668, "an ambient module or augmentation is always visible, and takes no `export`";

    NestedAmbientModule = 2435, "an ambient module belongs at the top of a file";
    RelativeAmbientModule = 2436, "an ambient module cannot have the relative name `{}`";
    ExportInAugmentation = 2666, "an augmentation cannot hold an export statement";
    ImportInAugmentation = 2667, "an augmentation cannot hold an import; move it to the top of the file";
    MisplacedGlobal = 2669, "`declare global` belongs at the top of a module, or of an ambient module";
    GlobalWithoutDeclare = 2670, "`global` needs `declare` here";
    SeveralWildcards = 5061, "module pattern `{}` has more than one `*`";
}

impl DiagnosticKind {
    pub fn message(self, name: &str) -> String {
        self.template().replace("{}", name)
    }

    /// What [`Diagnostic::related`] points at.
    pub fn related_label(self) -> &'static str {
        match self {
            DiagnosticKind::Duplicate
            | DiagnosticKind::DuplicateBlockScoped
            | DiagnosticKind::EnumConflict
            | DiagnosticKind::StaticAndInstancePrivate
            | DiagnosticKind::RedeclaredExport
            | DiagnosticKind::PartlyExported
            | DiagnosticKind::DefaultExportMerged => "also declared here",
            DiagnosticKind::DuplicateDefaultExport => "another default export",
            _ => "declared here",
        }
    }

    /// The problem with two declarations of one name that cannot merge.
    pub fn of_conflict(existing: SymbolFlags, new: SymbolFlags) -> DiagnosticKind {
        if (existing | new).intersects(SymbolFlags::ENUM) {
            DiagnosticKind::EnumConflict
        } else if existing.contains(SymbolFlags::BLOCK_SCOPED_VARIABLE) {
            DiagnosticKind::DuplicateBlockScoped
        } else {
            DiagnosticKind::Duplicate
        }
    }

    /// The problem with assigning to a name, if any. `constant` is whether it is `const` or `using`.
    pub fn of_assignment(flags: SymbolFlags, constant: bool) -> Option<DiagnosticKind> {
        use SymbolFlags as F;
        if flags.intersects(F::VARIABLE) {
            return constant.then_some(DiagnosticKind::AssignsConstant);
        }
        let by_flag = [
            (F::ENUM, DiagnosticKind::AssignsEnum),
            (F::CLASS, DiagnosticKind::AssignsClass),
            (F::MODULE, DiagnosticKind::AssignsNamespace),
            (F::FUNCTION, DiagnosticKind::AssignsFunction),
            (F::ALIAS, DiagnosticKind::AssignsImport),
        ];
        let found = by_flag.into_iter().find(|&(flag, _)| flags.intersects(flag));
        Some(found.map_or(DiagnosticKind::AssignsNonVariable, |(_, problem)| problem))
    }

    pub(crate) fn of_fence(fence: Fence) -> DiagnosticKind {
        match fence {
            Fence::StaticMember => DiagnosticKind::TypeParameterInStatic,
            Fence::BaseClass => DiagnosticKind::TypeParameterInBase,
            Fence::ComputedName => DiagnosticKind::TypeParameterInComputedName,
        }
    }
}
