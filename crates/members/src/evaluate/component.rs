//! The props of a Vue, Svelte or Astro component. Each framework's compiler reads them off the script.
//!
//! | Framework | Its props are |
//! | --- | --- |
//! | Vue | What `defineProps` is given, as a type or as an object, or the `props` of the default export |
//! | Svelte | The type of what takes `$props()`, or else the variables that do, and each `export let` |
//! | Astro | The type `Props` |

use tsbind_binder::{Framework, ReferenceFlags, SymbolFlags};
use tsbind_project::ProgramFile;
use tsbind_syntax::flat::{Node, View};
use tsbind_syntax::{Modifiers, Role, SyntaxKind as K};

use super::Evaluator;
use super::member::{Held, Member, Rest};
use super::signature::Invocation;
use crate::annotation::Annotations;
use crate::outline::{key_of, prop_tag};
use crate::types::{Env, Text, Ty, Type};

/// Whether a node calls something that the compiler provides under this name.
fn is_call_of(node: Node<'_>, name: &str) -> bool {
    node.as_call_expression()
        .and_then(|it| it.expression())
        .is_some_and(|it| it.is_reference_to(name))
}

/// The statements of the script that runs for each instance.
fn instance_statements(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    root.statements().filter(|it| it.kind() == K::InstanceScript).flat_map(Node::statements)
}

fn variables_of(statement: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let list = statement.as_variable_statement().and_then(|it| it.declaration_list());
    list.into_iter().flat_map(|it| it.declarations()).map(Node::from)
}

/// The variables of a Svelte component that a parent can set, each with the name of its prop.
pub(crate) fn prop_variables(root: Node<'_>) -> impl Iterator<Item = (Node<'_>, Node<'_>)> {
    instance_statements(root).flat_map(|statement| {
        let is_exported = statement.modifiers().contains(Modifiers::EXPORT);
        variables_of(statement).flat_map(move |variable| {
            let takes_props = variable.initializer().is_some_and(|it| is_call_of(it, "$props"));
            let elements =
                variable.name().filter(|_| takes_props).into_iter().flat_map(Node::elements);
            let elements =
                elements.filter(|it| it.children().all(|it| it.role() != Role::PropertyName));
            let all = elements
                .filter(|it| !it.modifiers().contains(Modifiers::REST))
                .chain(is_exported.then_some(variable));
            all.filter_map(|it| Some((it, it.name().filter(|it| it.is_name())?)))
        })
    })
}

impl<'a> Evaluator<'a> {
    fn framework(&self, node: Node<'a>) -> Option<Framework> {
        Some(self.source_of(node).bound.component.as_ref()?.framework)
    }

    /// The prop of this name that the component in a file takes.
    pub(super) fn prop(&mut self, file: ProgramFile, name: Text) -> Option<Member> {
        let root = self.source(file).root();
        if let Some(props) = self.written_props(root) {
            return self.key_member(props, name);
        }
        if self.framework(root)? == Framework::Vue {
            // The object says how a prop is checked, and not what it holds.
            let checks = self.type_of(vue_prop_checks(root)?);
            return Some(Member { held: Held::UNKNOWN, ..self.member(checks, name)? });
        }
        let is_it = |it: &(Node<'a>, Node<'a>)| {
            key_of(it.1).is_some_and(|it| it == self.types.spelling(name))
        };
        let symbol = self.declared_by(prop_variables(root).find(is_it)?.0)?;
        Some(Member { held: Held::UNKNOWN, ..self.declared_member(symbol, Env::EMPTY) })
    }

    fn written_props(&mut self, root: Node<'a>) -> Option<Ty> {
        let written = match self.framework(root)? {
            Framework::Vue => vue_macro(root)?.type_arguments().next()?,
            Framework::Svelte => {
                let mut variables = instance_statements(root).flat_map(variables_of);
                self.annotation(
                    variables
                        .find(|it| it.initializer().is_some_and(|it| is_call_of(it, "$props")))?,
                )?
            }
            Framework::Astro => {
                let is_props = |it: &Node<'a>| {
                    matches!(it.kind(), K::InterfaceDeclaration | K::TypeAliasDeclaration)
                        && it.name().is_some_and(|it| it.text() == "Props")
                };
                let symbol = self.declared_by(instance_statements(root).find(is_props)?)?;
                return Some(self.declared_type(symbol));
            }
        };
        Some(self.written(written))
    }

    /// The props, where an expression of a component is they: `defineProps<T>()` or `Astro.props`.
    pub(super) fn own_props(&mut self, node: Node<'a>) -> Option<Ty> {
        let is_props = match (self.framework(node)?, node.view()) {
            (Framework::Vue, _) => {
                is_call_of(node, "defineProps") || is_call_of(node, "withDefaults")
            }
            (Framework::Astro, View::PropertyAccessExpression(it)) => {
                it.expression()?.is_reference_to("Astro") && it.name()?.text() == "props"
            }
            _ => false,
        };
        is_props.then(|| self.written_props(node.tree().root()))?
    }

    /// The prop that an element takes from `$props()`, or that a name in a Vue template means.
    pub(super) fn own_prop(&mut self, node: Node<'a>, name: Text) -> Option<Member> {
        let source = match node.kind() {
            K::NameRef => self
                .reference(node)
                .filter(|it| {
                    it.0.flags.contains(ReferenceFlags::MARKUP) && it.0.symbol.get().is_none()
                })
                .map(|_| Framework::Vue),
            _ => node
                .ancestors()
                .nth(1)?
                .initializer()
                .filter(|&it| is_call_of(it, "$props"))
                .map(|_| Framework::Svelte),
        };
        (source == Some(self.framework(node)?)).then(|| self.prop(self.at(node).file, name))?
    }

    /// A Vue template reads what a `ref` holds by the name of the ref. A symbol marks a ref as one.
    pub(super) fn in_template(&mut self, name: Node<'a>, ty: Ty) -> Ty {
        if self.framework(name) != Some(Framework::Vue) {
            return ty;
        }
        let value = self.types.text("value");
        self.map_parts(ty, |this, part| {
            let Some(held) = this.member(part, value).filter(|it| !it.is_unknown()) else {
                return part;
            };
            let is_marked = this.names(part).all.iter().any(|&it| this.is_symbol_key(it));
            if is_marked { this.member_type(&held) } else { part }
        })
    }

    /// The prop that an attribute or a snippet gives to the component of its tag.
    pub(super) fn given_prop(&mut self, node: Node<'a>, name: Text) -> Option<Member> {
        let tag = prop_tag(node)?.name()?;
        let tag = tag.as_markup_name().and_then(|it| it.tag_name()).unwrap_or(tag);
        let symbol = self
            .reference(tag)
            .and_then(|it| self.resolver.follow_to(it.1?, SymbolFlags::VALUE).target);
        let file = symbol
            .and_then(|it| it.symbol.file())
            .filter(|it| it.bound(self.db).component.is_some());
        let is_default =
            symbol.is_some_and(|it| self.resolver.view.name_key(it.symbol) == "default");
        if let Some(file) = file.filter(|_| is_default) {
            return self.prop(file, name).or(Some(Member::undeclared(Rest::Foreign, Ty::UNKNOWN)));
        }
        // Astro renders the components of any framework, which take their props first.
        let component = (self.framework(node)? == Framework::Astro).then(|| self.type_of(tag))?;
        let [signature] = self.signatures(component, Invocation::Call)?[..] else { return None };
        let parameters = self.parameters(signature);
        let props = self.element_at(parameters, 0)?;
        self.key_member(props, name)
    }

    /// What Vue's macros expect: the keys of `withDefaults` are props, and those of `defineProps` new.
    pub(super) fn expected_by_macro(&mut self, call: Node<'a>) -> Option<Ty> {
        match self.framework(call)? {
            Framework::Vue if is_call_of(call, "withDefaults") => self.own_props(call),
            Framework::Vue if is_call_of(call, "defineProps") => {
                Some(self.types.add(Type::Entries(Ty::UNKNOWN)))
            }
            _ => None,
        }
    }
}

/// The call of `defineProps`, which stands at the top of `<script setup>`.
fn vue_macro(root: Node<'_>) -> Option<Node<'_>> {
    let values = instance_statements(root).flat_map(|it| {
        it.expression().into_iter().chain(variables_of(it).filter_map(Node::initializer))
    });
    let mut values =
        values.map(|it| match it.as_call_expression().filter(|_| is_call_of(it, "withDefaults")) {
            Some(call) => call.arguments().next().unwrap_or(it),
            None => it,
        });
    values.find(|&it| is_call_of(it, "defineProps"))
}

/// The object that lists the props of a Vue component, if no type does.
fn vue_prop_checks(root: Node<'_>) -> Option<Node<'_>> {
    if let Some(call) = vue_macro(root) {
        return call.as_call_expression()?.arguments().next();
    }
    let exported =
        root.statements().find_map(Node::as_export_assignment)?.expression()?.without_wrappers();
    let options =
        exported.as_call_expression().map_or(Some(exported), |it| it.arguments().next())?;
    options.as_object_literal_expression()?.property_named("props")?.initializer()
}
