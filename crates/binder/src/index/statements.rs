//! The flow before each statement. Few ask for it, so binding records none: the first question walks
//! the tree again, which gives the same flow nodes under the same ids.

use text_size::TextRange;
use tsbind_syntax::Parse;

use crate::builder::statement_flows;
use crate::{BoundFile, FlowId, Id, Options};

impl BoundFile {
    /// The flow just before the statement at `range`. `source` gives what the file was bound from.
    pub fn flow_before<'t>(
        &self,
        range: TextRange,
        source: impl FnOnce() -> (Parse<'t>, &'t Options),
    ) -> Option<FlowId> {
        let statements = self.indexes.get().statements.get_or_init(|| {
            let (parse, options) = source();
            let mut statements = statement_flows(&parse, options);
            // A broken declaration file may have been bound without its insides.
            statements.retain(|it| it.flow.index() < self.flow.nodes.len());
            statements.sort_by_key(|it| it.range.start());
            statements
        });
        let first = statements.partition_point(|it| it.range.start() < range.start());
        let mut here =
            statements[first..].iter().take_while(|it| it.range.start() == range.start());
        here.find(|it| it.range == range).map(|it| it.flow)
    }
}
