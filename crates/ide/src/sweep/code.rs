//! The hits in a source file, by the token that each lies in.

use text_size::TextRange;
use tsbind_binder::{AliasTarget, Imported, ReferenceFlags, ReferenceTarget};
use tsbind_db::{Db, path};
use tsbind_graph::{EdgeKind, Factory, edges, mocks};
use tsbind_module_resolution::resolve_reference;
use tsbind_project::ProgramFile;
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, Token};
use tsbind_tools::TestCall;

use super::doubt::{Doubt, Hit};
use super::placeholder::may_be_placeholder;
use super::sought::Sought;
use crate::place::Place;
use crate::search::is_lost;
use crate::syntax::test_call;

/// What a hit is.
enum Account {
    Bound,
    Prose,
    Doubtful(Doubt),
}

pub(super) fn hits(
    db: &dyn Db,
    sought: &Sought<'_>,
    file: ProgramFile,
    words: &[TextRange],
) -> Vec<Hit> {
    let bound = file.bound(db);
    let is_bound = |word: &TextRange| {
        let reference = bound.reference_at(word.start());
        reference.is_some_and(|id| resolve_reference(db, file, id).is_some())
            && !(sought.is_prop && bound.component.is_some())
    };
    let words = Vec::from_iter(words.iter().copied().filter(|it| !is_bound(it)));
    if words.is_empty() {
        return Vec::new();
    }
    let parse = file.parsed(db);
    let code = Code { db, sought, file, looseness: std::cell::OnceCell::new() };
    let mut tokens = parse.root().tokens().peekable();
    let account = |word: TextRange| {
        while tokens.next_if(|it| it.range.end() <= word.start()).is_some() {}
        let token = tokens.peek().copied();
        let doubt = match token.map_or(Account::Prose, |it| code.account(parse.root(), it, word)) {
            Account::Bound => return None,
            Account::Prose => None,
            Account::Doubtful(doubt) => Some(doubt),
        };
        Some(Hit { place: Place::new(db, file, word), doubt })
    };
    words.into_iter().filter_map(account).collect()
}

struct Code<'a> {
    db: &'a dyn Db,
    sought: &'a Sought<'a>,
    file: ProgramFile,
    looseness: std::cell::OnceCell<Option<Doubt>>,
}

impl Code<'_> {
    fn account(&self, root: Node<'_>, token: Token<'_>, word: TextRange) -> Account {
        let node = || root.tree().covering(token.range);
        let is_in_reach = self.sought.is_in_reach(self.file.file(self.db));
        let doubt = match token.kind {
            K::ConflictMarkerTrivia => is_in_reach.then_some(Doubt::Conflict),
            K::MarkupText => {
                let is_unread = node().parent().is_some_and(|it| it.kind() == K::ForeignCode);
                (is_unread && is_in_reach).then_some(Doubt::Template)
            }
            K::StringLiteral
            | K::NoSubstitutionTemplateLiteral
            | K::TemplateHead
            | K::TemplateMiddle
            | K::TemplateTail => {
                return self.string(node(), token, word);
            }
            K::JsxText | K::RegularExpressionLiteral => None,
            _ if token.kind.is_trivia() => None,
            K::Identifier if token.range == word => {
                return self.name(node()).map_or(Account::Bound, Account::Doubtful);
            }
            _ => return Account::Bound,
        };
        doubt.map_or(Account::Prose, Account::Doubtful)
    }

    /// Why an identifier that the search passed over may be ours after all.
    fn name(&self, node: Node<'_>) -> Option<Doubt> {
        let (db, file, sought) = (self.db, self.file, self.sought);
        let bound = file.bound(db);
        let members = || tsbind_members::member_uses_at(db, file, node.start());
        let is_given = node.parent().is_some_and(|it| it.kind() == K::MarkupSnippet)
            || node
                .ancestors()
                .take(3)
                .filter_map(Node::as_markup_attribute)
                .any(|it| it.key() == Some(node));
        if is_given && sought.is_prop && !members().iter().any(|it| it.is_certain) {
            return Some(Doubt::Template);
        }
        if let Some(id) = bound.reference_at(node.start()) {
            let reference = &bound.references[id];
            let is_injected = reference.flags.contains(ReferenceFlags::MARKUP);
            match reference.target {
                _ if resolve_reference(db, file, id).is_some() => return None,
                ReferenceTarget::Member(_) | ReferenceTarget::ImportMember(_) => {}
                _ if is_injected && (sought.is_member || sought.is_auto_imported) => {
                    return Some(Doubt::Template);
                }
                _ => return sought.is_global.then_some(Doubt::Global),
            }
        }
        let is_twin = sought.twins.contains(&file.file(db)) && node.parent().is_some_and(is_member);
        if is_twin && bound.declaration_at(node.start()).is_some() {
            return Some(Doubt::Twin);
        }
        if sought.offers.is_empty() || (node.kind() != K::MemberName && members().is_empty()) {
            return None;
        }
        let is_read = !members().iter().any(|it| it.form.is_key());
        let is_open = !members().iter().any(|it| it.is_certain);
        let globbed = || (is_read && sought.is_globbed(db)).then_some(Doubt::LooseModule);
        is_open.then(|| self.looseness().or_else(globbed))?
    }

    fn string(&self, node: Node<'_>, token: Token<'_>, word: TextRange) -> Account {
        let (db, file, sought) = (self.db, self.file, self.sought);
        let bound = file.bound(db);
        if bound.import_at(word.start()).is_some() {
            return Account::Bound;
        }
        let call = node.parent().and_then(Node::as_call_expression);
        let is_exact = node.string_value().is_some_and(|it| it == sought.name);
        // A parser of arguments gives `--max-size` as `maxSize`.
        let is_option = || {
            let (before, written) =
                file.file(db).text(db)[..word.end().into()].split_at(word.start().into());
            written != sought.name
                && (before.ends_with("--") || node.string_value().is_some_and(|it| it == written))
        };
        let is_placeholder = || {
            let within = word.checked_sub(token.range.start());
            // The `}` and the `${` around a piece of a template are no part of its text.
            let text = token.text().replacen('}', " ", usize::from(token.text().starts_with('}')));
            within
                .is_some_and(|it| token.range.contains_range(word) && may_be_placeholder(&text, it))
        };
        let doubt = match call.and_then(test_call) {
            Some(TestCall::Title) => None,
            Some(TestCall::Snapshot) => sought.is_printed.then_some(Doubt::Snapshot),
            _ if sought.is_member && is_option() => Some(Doubt::Key),
            _ if is_exact => {
                let is_bound = bound.declaration_at(word.start()).is_some()
                    || tsbind_members::member_uses_at(db, file, word.start())
                        .iter()
                        .any(|it| it.is_certain);
                if is_bound {
                    return Account::Bound;
                }
                let is_key =
                    sought.is_member && node.parent().is_none_or(|it| it.kind() != K::EnumMember);
                let is_listed = sought.is_auto_imported && is_configuration(file.path(db));
                // https://vuejs.org/api/composition-api-helpers#usetemplateref
                let is_ref = call
                    .and_then(|it| it.expression())
                    .is_some_and(|it| it.is_reference_to("useTemplateRef"));
                let is_listed =
                    is_listed || (is_ref && sought.template_refs.contains(&file.file(db)));
                let of_module = || self.looseness().filter(|_| !sought.offers.is_empty());
                (is_key || is_listed)
                    .then_some(Doubt::Key)
                    .or_else(of_module)
                    .or(Some(Doubt::OwnName))
            }
            _ if sought.is_member && (is_template(node) || is_placeholder()) => {
                Some(Doubt::Template)
            }
            _ => {
                let before = &file.file(db).text(db)[..word.start().into()];
                sought.follows_its_module(db, before).then_some(Doubt::Handler)
            }
        };
        doubt.map_or(Account::Prose, Account::Doubtful)
    }

    /// Whether the file gets hold of a whole module that is or may be ours, in a way that has no types.
    fn looseness(&self) -> Option<Doubt> {
        *self.looseness.get_or_init(|| {
            let (db, file) = (self.db, self.file);
            let bound = file.bound(db);
            let is_whole = |import| {
                let mut own = bound.aliases.values().filter_map(|it| match it.target {
                    AliasTarget::Module(id, imported) if id == import => Some(imported),
                    _ => None,
                });
                own.any(|it| matches!(it, Imported::Namespace | Imported::Whole))
            };
            let is_open = |index| {
                let mock = mocks(db, file).iter().find(|it| it.edge == index);
                mock.is_some_and(|it| {
                    !matches!(it.factory, Factory::None | Factory::Keys { is_complete: true, .. })
                })
            };
            edges(db, file).iter().enumerate().find_map(|(index, edge)| {
                let (is_object, has_types) = match edge.kind {
                    EdgeKind::Import | EdgeKind::Deferred => {
                        (edge.import.is_some_and(is_whole), true)
                    }
                    EdgeKind::Dynamic | EdgeKind::Require | EdgeKind::Type => {
                        (true, edge.import.is_some())
                    }
                    EdgeKind::Actual => (true, false),
                    EdgeKind::Mock => (is_open(index), false),
                    _ => (false, false),
                };
                match is_object {
                    true if is_lost(db, file, edge) => Some(Doubt::LostModule),
                    true if !has_types && self.sought.is_offered_by(db, edge) => {
                        Some(Doubt::LooseModule)
                    }
                    _ => None,
                }
            })
        })
    }
}

fn is_member(node: Node<'_>) -> bool {
    use K::*;
    node.is_accessor()
        || matches!(
            node.kind(),
            PropertyAssignment
                | PropertyDeclaration
                | PropertySignature
                | MethodDeclaration
                | MethodSignature
                | EnumMember
        )
}

/// Whether a string may be code that a framework runs against an object: it is the `template` of a
/// component, or an argument of a decorator, such as Angular's `host`.
fn is_template(string: Node<'_>) -> bool {
    let mut around =
        string.ancestors().take_while(|it| !it.is_function_like() && !it.is_statement());
    around.any(|it| {
        it.kind() == K::Decorator
            || (it.kind() == K::PropertyAssignment
                && it.name().and_then(Node::fixed_key).is_some_and(|it| it == "template"))
    })
}

/// A generated configuration, such as one of ESLint's globals, lies in a hidden folder.
fn is_configuration(file: &str) -> bool {
    path::file_name(file).contains(".config.")
        && !path::file_name(path::folder(file)).starts_with('.')
}
