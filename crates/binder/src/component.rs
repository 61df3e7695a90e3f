//! What a bound file knows of itself if it is a Vue, Svelte or Astro component.

use text_size::{TextRange, TextSize};
use tsbind_components::Framework;

#[derive(Debug, Clone)]
pub struct Component {
    pub framework: Framework,
    /// Some of its code is not read, so any name may have more uses than the file records.
    pub has_foreign_code: bool,
    /// It is broken, or a script is not read, so it may export more than the file records.
    pub may_export_more: bool,
    /// Its Vue template has a name that no script declares, which only the running instance can settle.
    pub has_unchecked_names: bool,
    /// Both in source order.
    pub(crate) markup: Vec<TextRange>,
    pub(crate) client_scripts: Vec<TextRange>,
}

impl Component {
    /// Whether `offset` is in a template or a style, where names follow the framework's rules.
    pub fn is_markup(&self, offset: TextSize) -> bool {
        covers(&self.markup, offset) && !self.is_client_script(offset)
    }

    /// Whether `offset` is in a `<script>` of Astro's markup, which loads apart from the component.
    pub fn is_client_script(&self, offset: TextSize) -> bool {
        covers(&self.client_scripts, offset)
    }
}

fn covers(ranges: &[TextRange], offset: TextSize) -> bool {
    let next = ranges.partition_point(|range| range.end() <= offset);
    ranges.get(next).is_some_and(|range| range.contains(offset))
}
