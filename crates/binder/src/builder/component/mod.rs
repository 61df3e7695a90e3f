//! The parts of a Vue, Svelte or Astro component, each bound as the function that it is compiled to.
//!
//! ```text
//! module              the module script, and the imports of the instance script
//! ├─ instance         `<script setup>`, Svelte's plain `<script>`, Astro's front matter
//! │  ├─ reactive      each `$:` statement of Svelte
//! │  └─ markup        each template, stretch of markup or style
//! └─ client script    Astro's `<script>`, which sees nothing of the module
//! ```
//!
//! So nothing but the module script runs when the file loads, and markup may use what is declared
//! below it.

mod instance;
mod markup;

use text_size::TextRange;
use tsbind_components::{Framework, exposed_names};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

use super::Builder;
use super::state::{Callable, ComponentState, Declaring, Holder, Invocation};
use crate::BoundFile;
use crate::Reference;
use crate::ReferenceFlags;
use crate::ReferenceTarget;
use crate::{
    Component, DeclarationFlags, DeclarationKind, FunctionKind, Name, ScopeFlags, SymbolFlags,
};

impl<'t> Builder<'t> {
    /// Binds all but the module script, which has been bound like the statements of any module.
    pub(super) fn component(&mut self, file: Node<'t>, framework: Framework) {
        let script = file.children().find(|it| it.kind() == K::InstanceScript);
        let exposed = (framework == Framework::Vue && script.is_none())
            .then(|| exposed_names(file).map(|it| (self.names.of(it), it.start())).collect());
        self.component = Some(Box::new(ComponentState { framework, instance: None, exposed }));
        match script {
            Some(script) => self.instance_script(script, |this| this.all_markup(file)),
            None => self.all_markup(file),
        }
        if framework == Framework::Astro {
            client_scripts(file).for_each(|script| self.client_script(script));
        }
        self.declare_component(file, framework);
    }

    /// Binds `node` as code that the framework runs some time after the code around it.
    fn in_component_function(&mut self, node: Node<'t>, walk: impl FnOnce(&mut Self)) {
        let invocation = Invocation::Later;
        let callable =
            Callable { kind: FunctionKind::Component, symbol: None, name: None, invocation };
        let id = self.functions.add(node, callable, &self.context);
        self.nested(|this| {
            this.in_flow_of_function(id, invocation, |this| {
                this.open_function(id, node.range());
                walk(this);
            });
        });
    }

    fn client_script(&mut self, script: Node<'t>) {
        self.in_component_function(script, |this| {
            this.context.top = this.context.scope;
            this.scopes[this.context.scope].flags |= ScopeFlags::DETACHED;
            // Nothing can import it, so its exports are mere uses.
            let statements = script.statements();
            this.hoisted(statements.clone().filter(|&it| !instance::is_export_list(it)));
            statements
                .filter(|&it| instance::is_export_list(it))
                .for_each(|it| this.listed_uses(it));
        });
    }

    /// Gives the module its default export, unless a script has.
    fn declare_component(&mut self, file: Node<'t>, framework: Framework) {
        let Some(exports) = self.symbols.module.map(Holder::Exports) else { return };
        if self.symbols.find(exports, Name::DEFAULT).is_some() {
            return;
        }
        let mut declaring = Declaring::new(DeclarationKind::ExportedValue, file, &self.context)
            .called(Name::DEFAULT)
            .with(DeclarationFlags::EXPORTED | DeclarationFlags::DEFAULT, true);
        declaring.name_range = TextRange::default();
        // A Svelte component is also the type of its instances.
        declaring.includes.set(SymbolFlags::TYPE_ALIAS, framework == Framework::Svelte);
        self.symbols.declare(exports, declaring);
    }
}

fn client_scripts(file: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    file.descendants().filter(|it| it.kind() == K::ClientScript)
}

/// What later layers need to know of the component whose tree is `file`.
pub(super) fn describe(
    file: Node<'_>,
    bound: &BoundFile,
    framework: Framework,
    is_broken: bool,
) -> Component {
    let is_open = |it: &Reference| {
        it.flags.contains(ReferenceFlags::MARKUP)
            && it.target == ReferenceTarget::Settled
            && it.symbol.get().is_none()
    };
    let markup = file.children().filter(|it| it.kind() == K::Markup);
    Component {
        framework,
        has_foreign_code: file.descendants().any(|it| it.kind() == K::ForeignCode),
        may_export_more: is_broken || file.children().any(|it| it.kind() == K::ForeignCode),
        has_unchecked_names: framework == Framework::Vue && bound.references.values().any(is_open),
        markup: markup.map(Node::range).collect(),
        client_scripts: client_scripts(file).map(Node::range).collect(),
    }
}
