//! From a file's tree to its [`code`](crate::code), as the project's compiler would emit it.
//!
//! One query lowers all of the file. The others hand out its parts, and are
//! where an edit stops. A function is lowered after the one around it, so the slots of a body never
//! depend on the functions inside it.

mod bindings;
mod class;
mod common_js;
mod component;
mod declaration;
mod decorator;
mod expression;
mod function;
mod loads;
mod pattern;
mod silence;
mod statement;
mod top_level;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsbind_db::Db;
use tsbind_erasure::{Emit, emit};
use tsbind_project::{CompilerOptions, ProgramFile};
use tsbind_syntax::flat::Node;
use tsbind_syntax::{TextRange, TextSize};

use self::bindings::Bindings;
use self::function::{Context, Pending};
use self::silence::Silence;
use self::statement::Targets;
use self::top_level::Top;
pub(crate) use self::top_level::is_common_js;
use crate::code::{Body, BodyId, List, Module, Op, OpId, Site};

#[salsa::tracked(returns(deref))]
pub(crate) fn module(db: &dyn Db, file: ProgramFile) -> Arc<Module> {
    lowered(db, file).module.clone()
}

#[salsa::tracked(returns(deref))]
pub(crate) fn body(db: &dyn Db, file: ProgramFile, id: BodyId) -> Arc<Body> {
    lowered(db, file).bodies.get(&id).cloned().unwrap_or_default()
}

/// Where a read, a call or a declaration is. No query may call this.
pub(crate) fn range(db: &dyn Db, site: Site) -> TextRange {
    let lowered = lowered(db, site.file);
    let ranges = lowered.ranges_of.get(&site.body).map(|run| &lowered.ranges[run.clone()]);
    let ranges = ranges.unwrap_or_default();
    let found = ranges.binary_search_by_key(&site.op, |&(op, _)| op);
    found.map(|at| ranges[at].1).unwrap_or_default()
}

/// The name that is read at a site. No query may call this.
pub(crate) fn name(db: &dyn Db, site: Site) -> &str {
    match lowered(db, site.file).implied_names.get(&(site.body, site.op)) {
        Some(name) => name,
        None => &site.file.file(db).text(db)[range(db, site)],
    }
}

/// No query may call this.
pub(crate) fn starts(db: &dyn Db, file: ProgramFile) -> &Starts {
    &lowered(db, file).starts
}

/// Where the parts of a module start.
#[derive(Default)]
pub(crate) struct Starts {
    pub(crate) statements: Vec<TextSize>,
    /// The variables of the top level that have a name, by slot.
    pub(crate) variables: FxHashMap<u32, TextSize>,
    pub(crate) bodies: FxHashMap<BodyId, TextSize>,
}

#[derive(Default)]
struct Lowered {
    starts: Starts,
    /// The names that are read without being written, as a JSX factory is.
    implied_names: FxHashMap<(BodyId, OpId), SmolStr>,
    module: Arc<Module>,
    bodies: FxHashMap<BodyId, Arc<Body>>,
    ranges: Vec<(OpId, TextRange)>,
    ranges_of: FxHashMap<BodyId, std::ops::Range<usize>>,
}

#[salsa::tracked(no_eq)]
fn lowered(db: &dyn Db, file: ProgramFile) -> Lowered {
    let parse = file.parsed(db);
    let mut lowerer = Lowerer {
        options: file.options(db),
        emit: emit(db, file),
        bindings: Bindings::new(db, file),
        silence: Silence::new(parse.root()),
        top: Top::new(db, file),
        id: BodyId::TOP,
        body: Body::default(),
        context: Context::default(),
        targets: Targets::default(),
        children: 0,
        pending: Vec::new(),
        result: Lowered::default(),
    };
    lowerer.source_file(parse.root());
    lowerer.top.module.body = lowerer.finish_body(0);
    while let Some(function) = lowerer.pending.pop() {
        let first_range = lowerer.result.ranges.len();
        lowerer.function_body(function);
        let body = Arc::new(lowerer.finish_body(first_range));
        lowerer.result.bodies.insert(lowerer.id, body);
    }
    lowerer.result.ranges.shrink_to_fit();
    Lowered { module: Arc::new(lowerer.top.module), ..lowerer.result }
}

struct Lowerer<'t> {
    options: &'t CompilerOptions,
    emit: Emit,
    bindings: Bindings<'t>,
    silence: Silence,
    top: Top,
    /// The body that is being lowered.
    id: BodyId,
    body: Body,
    context: Context,
    targets: Targets<'t>,
    /// How many functions it has so far.
    children: u32,
    pending: Vec<Pending<'t>>,
    result: Lowered,
}

type Ops = SmallVec<[OpId; 8]>;

impl Lowerer<'_> {
    fn finish_body(&mut self, first_range: usize) -> Body {
        self.result.ranges_of.insert(self.id, first_range..self.result.ranges.len());
        self.body.take()
    }

    fn is_top(&self) -> bool {
        self.body.depth == 0
    }

    fn op(&mut self, op: Op) -> OpId {
        self.body.ops.alloc(op)
    }

    /// An op that a report can point at.
    fn op_at(&mut self, op: Op, node: Node<'_>) -> OpId {
        let id = self.op(op);
        self.result.ranges.push((id, node.range()));
        if self.silence.covers(node.start()) {
            self.body.silenced.push(id);
        }
        id
    }

    fn list(&mut self, ops: &[OpId]) -> List {
        self.body.add_list(ops)
    }

    fn string(&mut self, text: &str) -> OpId {
        let text = self.body.add_text(text);
        self.op(Op::String(text))
    }

    fn sequence(&mut self, ops: &[OpId]) -> OpId {
        if let [only] = *ops {
            return only;
        }
        let list = self.list(ops);
        self.op(Op::Sequence(list))
    }

    /// Evaluates `ops`, and has a value that is not followed.
    fn opaque(&mut self, mut ops: Ops) -> OpId {
        ops.push(self.op(Op::Unknown));
        self.sequence(&ops)
    }

    /// Code that runs on some paths only.
    fn maybe(&mut self, then: OpId) -> OpId {
        let unknown = self.op(Op::Unknown);
        self.op(Op::If { condition: unknown, then, otherwise: unknown })
    }

    fn assign(&mut self, target: OpId, value: OpId) -> OpId {
        self.op(Op::Assign { target, value })
    }

    fn member(&mut self, object: OpId, name: &str) -> OpId {
        let key = self.string(name);
        self.op(Op::Member { object, key, is_optional: false })
    }
}
