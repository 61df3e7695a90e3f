//! The settings under which a construct is a mistake.
//!
//! The grammar knows no options. It reports every `import.meta`, `enum` and the like with its
//! condition, and whoever knows the options keeps the violations whose condition holds. So a change
//! of options parses nothing again.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Always,
    /// `target` is older than the edition of this year.
    TargetBefore(u16),
    TargetFrom(u16),
    /// `experimentalDecorators` is on.
    LegacyDecorators,
    StandardDecorators,
    /// Class fields are compiled to assignments in the constructor.
    AssignedFields,
    ErasableSyntaxOnly,
    NoFallthroughCases,
    /// The file's name ends in `.mts` or `.cts`.
    FormatInExtension,
    /// `module` or the release of TypeScript has dropped `assert { … }`.
    NoAssertions,
    /// `emitDecoratorMetadata` is on, for ES modules that are compiled one at a time.
    IsolatedMetadata,

    NoJsx,
    /// `jsx` compiles elements to calls.
    JsxCompiled,
    /// The same, with `jsxFactory` but no factory for fragments.
    JsxFactoryAlone,
    /// The same, with a `@jsx` pragma in its place.
    JsxPragmaAlone,

    /// The file is CommonJS by Node's rules.
    NodeCommonJs,
    /// The file is compiled to CommonJS, whatever decides that, under `verbatimModuleSyntax`.
    VerbatimCommonJs,
    /// The same, where `module` is `commonjs`.
    VerbatimCommonJsOption,
    /// `module` has import attributes, but this file's imports become calls of `require`.
    AttributesOfRequire,
    /// The compiler writes a module that marks itself with `__esModule`.
    EsModuleMarker,
    /// `module` is an edition of ECMAScript.
    EsModuleOption,
    /// The file is compiled to an ES module.
    EsModule,
    /// The file's extension or its `package.json` makes it an ES module.
    DeclaredEsModule,
    SystemModule,
    /// `module` has no such thing.
    Lacks(Feature),
}

/// What only some values of `module` can express.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    TopLevelAwait,
    ImportMeta,
    DynamicImport,
    /// The second argument of `import()`.
    ImportOptions,
    ImportAttributes,
    DeferredImport,
    /// `export { a as "b" }`
    QuotedNames,
}
