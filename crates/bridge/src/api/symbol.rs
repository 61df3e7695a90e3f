//! Symbols and their declarations.

use std::borrow::Cow;

use tsbind::{Declaration, Doc, DocTag, Import, ImportedName, Symbol};
use tsbind_answers::facts::{self, VariableInfo};

use super::place::index;
use super::syntax::node;
use crate::class::class;
use crate::give::{kind, list, record};

class! {
    /// What a name stands for, after all its declarations in all files have merged.
    Symbol<'a>, |it, base| {
        /// That of a file is its path. Unnamed symbols have TypeScript's names, such as `default` and `__function`.
        column name => match it.name() {
            name if name.contains('/') => Cow::Owned(facts::name(base, it)),
            name => Cow::Borrowed(name),
        };
        /// The names of TypeScript's `SymbolFlags`, such as `Class` and `Alias`.
        column flags => list(it.flags().names());
        /// A name for it that outlives changes. See `symbolByKey`.
        field key => it.key().map(|it| it.to_string()).unwrap_or_default();
        /// Those in all files, in the order in which they merged.
        field declarations => list(it.declarations());
        /// The declaration that gives it its value.
        field valueDeclaration => it.value_declaration();
        /// The symbol that has it as a member or an export.
        field parent => it.parent();
        field isExported => it.is_exported();
        /// The first doc comment among its declarations. An import has that of what it leads to.
        field docs => it.docs();
        /// Whether each of its declarations is marked `@deprecated`. An import also is if a step on its way is.
        field isDeprecated => it.is_deprecated();
        /// What compilers need to know, if a name is bound to it at run time.
        field variable => it.variable().map(VariableInfo::new);

        /// Where "go to definition" leads: its `target`, or else itself.
        column definition => it.definition();
        /// For an import or a re-export, the symbol at the end of the chain.
        column target => it.target();
        /// The next step of that chain.
        field immediateTarget => it.immediate_target();
        /// The `import type` or `export type` on that chain.
        field typeOnlyDeclaration => it.type_only_declaration();

        /// Those of a class's instances, an interface or a literal. Inherited ones are not among them.
        method members() => list(it.members());
        method member(name: String) => it.member(&name);
        /// What it declares for use after a dot: exports, an enum's members, or a class's static ones.
        method exports() => list(it.exports());
        /// What a module offers to importers, with `export *` expanded.
        method resolvedExports() => list(it.resolved_exports());
        method resolvedExport(name: String) => it.resolved_export(&name);
        /// The members that it overrides or implements, nearest first.
        method overridden() => list(it.overridden());
        /// The members that override or implement it, nearest first.
        method overriding() => list(it.overriding());
        /// Itself, and all that a rename must change with it.
        method related() => list(it.related());

        /// The references that name this very symbol. A use of an import names the import.
        method references() => list(it.references());
        /// The imports and exports that lead to it, nearest first.
        method aliases() => list(it.aliases());
        /// Every place that names it or one of its aliases, or may. The list is complete only if none `isPossible`.
        method uses() => list(it.uses());
    }
}

class! {
    /// One place that declares a symbol.
    Declaration<'a>, |it, base| {
        /// Such as `Class`, `Const` or `Import`.
        column kind => kind(it.kind());
        column symbol => it.symbol();
        column file => it.file();
        /// Where the whole declaring node starts.
        column start => index(it.file(), it.range().start());
        column end => index(it.file(), it.range().end());
        /// That of its name.
        column location => it.location();
        /// The declaring node.
        field syntax => it.syntax().map(|found| node(it.file(), found));
        /// The scope in which it stands.
        column scope => it.scope();
        /// For a `Namespace`, which construct it is, such as `AmbientModule` or `GlobalAugmentation`.
        column namespaceKind => it.namespace_kind().map(kind);
        /// Whether it is under `declare`, or in a declaration file.
        column isAmbient => it.is_ambient();
        column isTypeOnly => it.is_type_only();
        column isJsDoc => it.is_jsdoc();
        /// The doc comment before it.
        field docs => it.docs();
        field isDeprecated => it.is_deprecated();
        /// For an import or a re-export, what it takes from where.
        column imported => it.import();
        /// For an import or a re-export, each path that it probed and each re-export that it followed.
        method explain() => it.explain();
    }
}

record! {
    /// What an import or a re-export takes from its module.
    Imported(it = (Import<'a>, ImportedName<'a>)) {
        from => it.0;
        /// It is `*` for the whole module.
        name => match it.1 {
            ImportedName::Named(name, _) => name,
            ImportedName::Default => "default",
            _ => "*",
        };
    }
}

record! {
    /// A doc comment, without its stars.
    Doc(it = Doc) {
        /// What stands before its first tag.
        description => it.description().to_owned();
        tags => it.tags().to_vec();
    }
}

record! {
    /// A tag of a doc comment, such as `@param {number} size How large.`
    DocTag(it = DocTag) {
        /// Without the `@`.
        name => it.name().to_owned();
        /// What stands between its braces.
        writtenType => it.written_type().map(str::to_owned);
        /// The name that it is about, such as that of the parameter.
        subject => it.subject().map(str::to_owned);
        text => it.text().to_owned();
    }
}
