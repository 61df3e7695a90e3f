//! Whether TypeScript leaves an import or a reference out of the code that it emits.

use tsbind_erasure::{Erasure, Fate, erasure};

use crate::{File, Import, Reference};

fn erasure_of(file: File<'_>) -> &Erasure {
    let (program, file) = file.linked();
    erasure(program.db(), file)
}

/// What is left of it at run time.
impl Import<'_> {
    /// Whether the emitted code lacks it, so that it loads no module.
    ///
    /// That is so if it is marked `type`, or if it brings in only types, inlined `const enum`s and
    /// names that are not used as values. `verbatimModuleSyntax` and JavaScript keep what is not
    /// marked, and `emitDecoratorMetadata` turns some types into values.
    ///
    /// ```
    /// let project = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/cart.ts", "export class Cart {}")
    ///     .file("/app/main.ts", "import { Cart } from './cart'; export let cart: Cart;")
    ///     .open("/app")?;
    /// let main = project.program().file("/app/main.ts").unwrap();
    /// assert!(main.imports().all(|import| import.is_erased()));
    /// # Ok::<(), tsbind::Error>(())
    /// ```
    pub fn is_erased(self) -> bool {
        erasure_of(self.file).fate(self.id) == Fate::Erased
    }
}

/// What is left of it at run time.
impl Reference<'_> {
    /// Whether the emitted code does not read it: it is in a type, a comment or a `declare`, it
    /// exports a type, or it is an inlined `const enum`. A class that `emitDecoratorMetadata` names
    /// is read, although it stands in a type.
    pub fn is_erased(self) -> bool {
        erasure_of(self.file).erases(self.file.bound(), self.id)
    }
}
