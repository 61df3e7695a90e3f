//! Renames and moves.

use std::path::Path;

use tsbind_refactor::{self as refactor, ObstacleKind};

use crate::{
    File, Obstacle, Programs, Refactoring, Refusal, RefusalKind, TextEdit, TextRange, TextSize,
};

/// Renames and moves in all programs. None changes the workspace or the disk: each is tried on a copy,
/// and every file of the repository is searched for the old name. Its changes are returned, or else
/// all that stands in its way.
impl<'a> Programs<'a> {
    /// The edits that give what is named at `offset` another name.
    ///
    /// The name goes on through every import and export that has no `as`, and to the members that
    /// are [related](crate::Symbol::related). [Built](Self::is_built) files get no edits.
    ///
    /// ```
    /// let workspace = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/cart.ts", "const total = 1, tax = 2; export default { total };")
    ///     .open_workspace(["/app"])?;
    /// let programs = workspace.programs();
    /// let cart = programs.file("/app/cart.ts").unwrap();
    ///
    /// let edits = programs.rename(cart, 6.into(), "sum")?;
    /// assert_eq!(edits.iter().map(|it| it.text()).collect::<Vec<_>>(), ["sum", "total: sum"]);
    ///
    /// let refusal = programs.rename(cart, 6.into(), "tax").unwrap_err();
    /// assert_eq!(refusal.kind(), tsbind::RefusalKind::Collision);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rename(
        self,
        file: File<'a>,
        offset: TextSize,
        name: &str,
    ) -> Result<Refactoring, Refusal> {
        self.outcome(refactor::rename(self.db(), self.id, self.file_to_edit(file)?, offset, name))
    }

    /// The range and the present name of what a [rename](Self::rename) at `offset` would change. It
    /// refuses what has no name, or is declared in a package.
    pub fn prepare_rename(
        self,
        file: File<'a>,
        offset: TextSize,
    ) -> Result<(TextRange, &'a str), Refusal> {
        let found = refactor::prepare_rename(self.db(), self.id, self.file_to_edit(file)?, offset);
        found.map_err(|it| Refusal { obstacles: vec![self.obstacle(it)], forced: None })
    }

    /// Moves files or folders, each from the first path of a pair to the second, so that every import,
    /// mock, glob and path still leads where it did.
    pub fn move_files(
        self,
        moves: impl IntoIterator<Item = (impl AsRef<Path>, impl AsRef<Path>)>,
    ) -> Result<Refactoring, Refusal> {
        let moves: Vec<_> =
            moves.into_iter().map(|(from, to)| (self.own_path(from), self.own_path(to))).collect();
        self.outcome(refactor::move_files(self.db(), self.id, &moves))
    }

    /// Moves the top-level declaration that is named at `offset` to another file, new or not, with its
    /// comments, its overloads and merged parts, and the helpers that only it uses.
    ///
    /// ```
    /// let project = tsbind::Project::builder()
    ///     .in_memory()
    ///     .file("/app/cart.ts", "const rate = 2;\nexport const tax = () => rate;\nexport const size = 1;\n")
    ///     .open("/app")?;
    /// let cart = project.program().file("/app/cart.ts").unwrap();
    ///
    /// let moved = project.programs().move_declaration(cart, 29.into(), "/app/tax.ts")?;
    /// let text = "const rate = 2;\nexport const tax = () => rate;\n";
    /// assert_eq!(moved.new_files().collect::<Vec<_>>(), [("/app/tax.ts", text)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn move_declaration(
        self,
        file: File<'a>,
        offset: TextSize,
        destination: impl AsRef<Path>,
    ) -> Result<Refactoring, Refusal> {
        let (file, to) = (self.file_to_edit(file)?, self.own_path(destination));
        self.outcome(refactor::move_declaration(self.db(), self.id, file, offset, &to))
    }

    /// The range and the name of the declaration that [`move_declaration`](Self::move_declaration) would
    /// take from `offset`, if one is there. This looks at no other file.
    pub fn prepare_move(self, file: File<'a>, offset: TextSize) -> Option<(TextRange, &'a str)> {
        refactor::movable_at(self.db(), self.own_file(file)?, offset)
    }

    fn file_to_edit(self, file: File<'a>) -> Result<tsbind_project::ProgramFile, Refusal> {
        self.own_file(file).ok_or_else(|| {
            let message = format!("{} is of another workspace", file.path());
            let obstacle =
                Obstacle { kind: RefusalKind::NoName, message, location: None, edits: Vec::new() };
            Refusal { obstacles: vec![obstacle], forced: None }
        })
    }

    fn outcome(self, plan: refactor::Plan) -> Result<Refactoring, Refusal> {
        let can_be_forced = plan.can_be_forced();
        let refactor::Plan { edits, new_files, moves, obstacles, leftovers, caveats } = plan;
        let leftovers = leftovers.into_iter().map(|it| self.location(it)).collect();
        let changes =
            Refactoring { edits: self.edits(edits), new_files, moves, leftovers, caveats };
        if obstacles.is_empty() {
            return Ok(changes);
        }
        let obstacles = obstacles.into_iter().map(|it| self.obstacle(it)).collect();
        Err(Refusal { obstacles, forced: can_be_forced.then(|| changes.into()) })
    }

    fn edits(self, edits: Vec<refactor::Edit>) -> Vec<TextEdit> {
        edits
            .into_iter()
            .map(|it| TextEdit { location: self.location(it.place), text: it.text })
            .collect()
    }

    fn obstacle(
        self,
        refactor::Obstacle { kind, message, place, edits }: refactor::Obstacle,
    ) -> Obstacle {
        let kind = match kind {
            ObstacleKind::NoName => RefusalKind::NoName,
            ObstacleKind::InvalidName => RefusalKind::InvalidName,
            ObstacleKind::Foreign => RefusalKind::Foreign,
            ObstacleKind::PossibleUse => RefusalKind::PossibleUse,
            ObstacleKind::Collision => RefusalKind::Collision,
            ObstacleKind::Capture => RefusalKind::Capture,
            ObstacleKind::Unreachable => RefusalKind::Unreachable,
            ObstacleKind::LoadOrder => RefusalKind::LoadOrder,
        };
        Obstacle {
            kind,
            message,
            location: place.map(|it| self.location(it)),
            edits: self.edits(edits),
        }
    }
}
