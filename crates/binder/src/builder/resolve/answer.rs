//! Following a lookup as far as this file can tell. A name's latest answer is kept, since the next
//! use of that name nearly always asks the same.

use rustc_hash::FxHashMap;
use text_size::TextSize;

use crate::builder::scope_path::Declarer;
use crate::{
    BoundFile, Candidate, Fence, Id, IdVec, Meaning, Name, Outcomes, Pending, PendingId,
    ReferenceTarget, ScopeId, SymbolId,
};

#[derive(Clone, Copy)]
pub(super) struct Answer {
    pub(super) target: ReferenceTarget,
    /// The symbol that this file gives, and the scope where the lookup found it.
    pub(super) symbol: Option<(SymbolId, ScopeId)>,
}

pub(super) struct Answers {
    pub(super) pending: IdVec<PendingId, Pending>,
    pending_ids: FxHashMap<(Name, Meaning, ScopeId), PendingId>,
    /// For each name, its latest lookup: the first scope that was searched, the meaning and the answer.
    latest: Vec<Option<(ScopeId, Meaning, Answer)>>,
    outcomes: Outcomes<(SymbolId, ScopeId)>,
}

impl Answers {
    pub(super) fn new(file: &BoundFile) -> Answers {
        let likely = file.references.len().min(file.names.count()) / 4;
        Answers {
            pending: IdVec::with_capacity(likely),
            pending_ids: FxHashMap::with_capacity_and_hasher(likely, Default::default()),
            latest: vec![None; file.names.count()],
            outcomes: Outcomes::default(),
        }
    }

    /// The error is the fence that keeps a type parameter out of reach.
    #[inline(always)]
    pub(super) fn get(
        &mut self,
        file: &BoundFile,
        (scope, local): Declarer,
        offset: TextSize,
        name: Name,
        meaning: Meaning,
    ) -> Result<Answer, Fence> {
        let holder = &file.scopes[scope];
        if let Some(local) = local
            && let Some(Candidate::Symbol(symbol)) =
                file.candidates(scope, offset, name, meaning.flags()).local(holder, local)
        {
            return Ok(Answer { target: ReferenceTarget::Settled, symbol: Some((symbol, scope)) });
        }
        // Within a signature, what is visible depends on the offset.
        let is_typical = offset >= holder.parts.body;
        if let Some((asked, meant, answer)) = self.latest[name.index()]
            && is_typical
            && (asked, meant) == (scope, meaning)
        {
            return Ok(answer);
        }
        let answer = self.look_up(file, Pending { name, meaning, scope, offset })?;
        if is_typical {
            self.latest[name.index()] = Some((scope, meaning, answer));
        }
        Ok(answer)
    }

    #[inline(never)]
    fn look_up(&mut self, file: &BoundFile, lookup: Pending) -> Result<Answer, Fence> {
        let Pending { name, meaning, scope, offset } = lookup;
        let mut candidates = file.candidates(scope, offset, name, meaning.flags()).peekable();
        let target = match candidates.peek().copied() {
            None | Some((_, Candidate::Symbol(_))) => ReferenceTarget::Settled,
            Some((scope, Candidate::Arguments)) => ReferenceTarget::Arguments(scope),
            Some((_, Candidate::OutOfReach(_, fence))) => return Err(fence),
            Some((scope, _)) => {
                let id = self.pending_ids.entry((name, meaning, scope));
                let id = id.or_insert_with(|| self.pending.push(Pending { scope, ..lookup }));
                ReferenceTarget::Pending(*id)
            }
        };
        let own = |scope, it| Some((file.own_answer(it, name, meaning.flags())?, scope));
        let symbol = self.outcomes.find_map(file, (name, meaning.flags()), candidates, own);
        Ok(Answer { target, symbol })
    }
}
