//! What binding one file finds wrong. The words are made on demand.

use text_size::TextRange;
use tsbind_rules::Rule;

use crate::{Fence, Name, Names, SymbolFlags};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Diagnostic {
    pub rule: Rule,
    pub range: TextRange,
    /// The name that the message is about.
    pub name: Option<Name>,
    /// Another place in the file that takes part.
    pub related: Option<TextRange>,
}

impl Diagnostic {
    pub fn message(&self, names: &Names) -> String {
        self.rule.message(self.name.map_or("", |name| names.text(name)), "")
    }
}

/// The rule against two declarations of one name that cannot merge.
pub fn conflict_rule(existing: SymbolFlags, new: SymbolFlags) -> Rule {
    if (existing | new).intersects(SymbolFlags::ENUM) {
        Rule::EnumConflict
    } else if existing.contains(SymbolFlags::BLOCK_SCOPED_VARIABLE) {
        Rule::DuplicateBlockScoped
    } else {
        Rule::Duplicate
    }
}

/// The rule against assigning to a name, if any. `constant` is whether it is `const` or `using`.
pub fn assignment_rule(flags: SymbolFlags, constant: bool) -> Option<Rule> {
    use SymbolFlags as F;
    if flags.intersects(F::VARIABLE) {
        return constant.then_some(Rule::AssignsConstant);
    }
    let by_flag = [
        (F::ENUM, Rule::AssignsEnum),
        (F::CLASS, Rule::AssignsClass),
        (F::MODULE, Rule::AssignsNamespace),
        (F::FUNCTION, Rule::AssignsFunction),
        (F::ALIAS, Rule::AssignsImport),
    ];
    let found = by_flag.into_iter().find(|&(flag, _)| flags.intersects(flag));
    Some(found.map_or(Rule::AssignsNonVariable, |(_, rule)| rule))
}

pub(crate) fn fence_rule(fence: Fence) -> Rule {
    match fence {
        Fence::StaticMember => Rule::TypeParameterInStatic,
        Fence::BaseClass => Rule::TypeParameterInBase,
        Fence::ComputedName => Rule::TypeParameterInComputedName,
    }
}
