//! Compiler options that tsc does not know, or that stand where it does not read them. Either would
//! turn a check off in silence.

use smol_str::SmolStr;
use tsbind_db::File;
use tsbind_rules::Rule;

use crate::json::Json;
use crate::problem::{JsonSpan, Problem, Severity, Spanned};
use crate::spelling::similar;
use crate::typescript::Installation;
use crate::version::Version;

/// The options of the [reference release](Version::REFERENCE).
const KNOWN: &str = "all allowArbitraryExtensions allowImportingTsExtensions allowJs allowSyntheticDefaultImports \
    allowUmdGlobalAccess allowUnreachableCode allowUnusedLabels alwaysStrict \
    assumeChangesOnlyAffectDirectDependencies baseUrl charset checkJs composite customConditions \
    declaration declarationDir declarationMap diagnostics disableReferencedProjectLoad \
    disableSizeLimit disableSolutionSearching disableSourceOfProjectReferenceRedirect \
    downlevelIteration emitBOM emitDeclarationOnly emitDecoratorMetadata erasableSyntaxOnly \
    esModuleInterop exactOptionalPropertyTypes experimentalDecorators explainFiles \
    extendedDiagnostics forceConsistentCasingInFileNames generateCpuProfile generateTrace help \
    ignoreConfig ignoreDeprecations importHelpers importsNotUsedAsValues incremental init \
    inlineSourceMap inlineSources isolatedDeclarations isolatedModules jsx jsxFactory \
    jsxFragmentFactory jsxImportSource keyofStringsOnly lib libReplacement listEmittedFiles \
    listFiles listFilesOnly locale mapRoot maxNodeModuleJsDepth module moduleDetection \
    moduleResolution moduleSuffixes newLine noCheck noEmit noEmitHelpers noEmitOnError \
    noErrorTruncation noFallthroughCasesInSwitch noImplicitAny noImplicitOverride \
    noImplicitReturns noImplicitThis noImplicitUseStrict noLib \
    noPropertyAccessFromIndexSignature noResolve noStrictGenericChecks noUncheckedIndexedAccess \
    noUncheckedSideEffectImports noUnusedLocals noUnusedParameters out outDir outFile paths \
    plugins preserveConstEnums preserveSymlinks preserveValueImports preserveWatchOutput pretty \
    project reactNamespace removeComments resolveJsonModule resolvePackageJsonExports \
    resolvePackageJsonImports rewriteRelativeImportExtensions rootDir rootDirs showConfig \
    skipDefaultLibCheck skipLibCheck sourceMap sourceRoot stableTypeOrdering strict \
    strictBindCallApply strictBuiltinIteratorReturn strictFunctionTypes strictNullChecks \
    strictPropertyInitialization stripInternal suppressExcessPropertyErrors \
    suppressImplicitAnyIndexErrors target traceResolution tsBuildInfoFile typeRoots types \
    useDefineForClassFields useUnknownInCatchVariables verbatimModuleSyntax version watch";

fn is_known(name: &str) -> bool {
    KNOWN.split(' ').any(|it| it == name)
}

fn key(file: File, (name, value): &(SmolStr, Json)) -> Spanned<SmolStr> {
    Spanned { value: name.clone(), span: JsonSpan { file: Some(file), range: value.key } }
}

/// The keys of a configuration's `compilerOptions` that are no options.
pub(super) fn unknown_options(file: File, config: &Json) -> impl Iterator<Item = Spanned<SmolStr>> {
    let options = config.get("compilerOptions").map_or(&[][..], Json::entries);
    options.iter().filter(|(name, _)| !is_known(name)).map(move |it| key(file, it))
}

/// The first option at the top of a configuration. As in tsc, one that has `compilerOptions` may have
/// any keys beside that.
pub(super) fn misplaced_option(file: File, config: &Json) -> Option<Problem> {
    let first = config.entries().iter().find(|(name, _)| is_known(name));
    let Spanned { value, span } =
        key(file, first.filter(|_| config.get("compilerOptions").is_none())?);
    let message = format!("`{value}` has no effect here; move it into `compilerOptions`");
    Some(Problem::error(Rule::MisplacedOption, message).at(span))
}

/// It is only a warning if the project's TypeScript may be newer than ours, and so know the name. Where
/// none is installed, that is taken to be so unless the name looks like a slip.
pub(super) fn problem(option: &Spanned<SmolStr>, typescript: &Installation) -> Problem {
    let name = &option.value;
    let meant = similar(name, KNOWN.split(' ')).first().copied();
    let may_be_new = match typescript.is_installed {
        true => typescript.version.is_newer_than(Version::REFERENCE),
        false => meant.is_none(),
    };
    let mut message = match may_be_new {
        true => format!("`{name}` is no compiler option of TypeScript {}", Version::REFERENCE),
        false => format!("`{name}` is no compiler option"),
    };
    message.extend(meant.map(|meant| format!("; did you mean `{meant}`?")));
    let rule = if meant.is_some() { Rule::MisspeltOption } else { Rule::UnknownOption };
    let severity = if may_be_new { Severity::Warning } else { Severity::Error };
    Problem { severity, ..Problem::error(rule, message) }.at(option.span)
}
