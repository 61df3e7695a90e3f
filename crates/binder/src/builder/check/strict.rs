//! The names and declarations that strict mode, modules and async code rule out.

use tsbind_rules::Rule;
use tsbind_syntax::flat::Node;
use tsbind_syntax::{SyntaxKind as K, Word};

use crate::builder::state::{Context, Declaring, FunctionsBuilder, Reporter};
use crate::{FileFlags, FunctionFlags, FunctionKind, Names, ROOT_SCOPE, ReferenceFlags};

/// One problem, by why the code is strict: a class, a module, or anything else.
type ByReason = [Rule; 3];

const RESERVED_WORD: ByReason =
    [Rule::ReservedWordInClass, Rule::ReservedWordInModule, Rule::ReservedWord];
const STRICT_NAME: ByReason =
    [Rule::EvalOrArgumentsInClass, Rule::EvalOrArgumentsInModule, Rule::EvalOrArguments];
const BLOCK_FUNCTION: ByReason =
    [Rule::BlockFunctionInClass, Rule::BlockFunctionInModule, Rule::BlockFunction];

/// The parts of the walk's state that these checks read and write.
pub(crate) struct Strictness<'b> {
    pub(crate) context: &'b Context,
    pub(crate) functions: &'b FunctionsBuilder,
    pub(crate) file: FileFlags,
    pub(crate) names: &'b mut Names,
    pub(crate) reporter: &'b mut Reporter,
}

impl Strictness<'_> {
    /// Checks an identifier that is declared or used, as opposed to a property's name.
    #[inline]
    pub(crate) fn check_word(&mut self, name: Node<'_>) {
        if name.keyword().is_some() {
            self.check_keyword(name);
        }
    }

    fn check_keyword(&mut self, name: Node<'_>) {
        if self.context.inherited.intersects(ReferenceFlags::AMBIENT | ReferenceFlags::JSDOC) {
            return;
        }
        // Nothing in a type can suspend, so there the words are free.
        let function = self
            .context
            .function
            .filter(|_| !self.context.inherited.contains(ReferenceFlags::ERASED))
            .map(|id| &self.functions[id]);
        let is_in = |flag| function.is_some_and(|it| it.flags.contains(flag));
        let in_static_block = function.is_some_and(|it| it.kind == FunctionKind::StaticBlock);
        let kind = match name.word() {
            Word::StrictReserved | Word::Yield if self.context.is_strict => {
                self.by_reason(RESERVED_WORD)
            }
            Word::Yield if is_in(FunctionFlags::GENERATOR) => Rule::KeywordName,
            Word::Await if self.is_at_top_of_module() => Rule::TopLevelAwaitName,
            Word::Await if is_in(FunctionFlags::ASYNC) || in_static_block => Rule::KeywordName,
            _ => return,
        };
        let word = self.names.of(name);
        self.reporter.report_grammar(kind, name.range(), Some(word));
    }

    fn is_at_top_of_module(&self) -> bool {
        self.file.contains(FileFlags::ES_MODULE) && self.context.container == ROOT_SCOPE
    }

    /// Checks the name of a variable, a parameter or a function.
    #[inline]
    pub(crate) fn check_bindable(&mut self, name: Node<'_>) {
        if name.keyword().is_some() && !self.context.is_ambient() {
            self.check_assignable(name);
        }
    }

    #[inline]
    pub(crate) fn check_assignable(&mut self, target: Node<'_>) {
        if matches!(target.keyword(), Some(K::EvalKeyword | K::ArgumentsKeyword))
            && self.context.is_strict
        {
            let name = self.names.of(target);
            self.reporter.report(self.by_reason(STRICT_NAME), target.range(), Some(name));
        }
    }

    pub(crate) fn check_private_name(&mut self, name: Node<'_>) {
        if name.cooked_text() == "#constructor" {
            self.reporter.report_grammar(Rule::PrivateConstructor, name.range(), None);
        }
    }

    /// Checks a function declaration in strict ES5.
    pub(crate) fn check_block_function(&mut self, function: &Declaring) {
        if self.context.scope != self.context.container {
            self.reporter.report(self.by_reason(BLOCK_FUNCTION), function.name_range, None);
        }
    }

    fn by_reason(&self, [in_class, in_module, other]: ByReason) -> Rule {
        if self.context.in_class {
            in_class
        } else if self.file.contains(FileFlags::ES_MODULE) {
            in_module
        } else {
            other
        }
    }
}
