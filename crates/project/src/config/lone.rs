//! The options of a lone file, which no configuration file holds.

use std::sync::{Arc, LazyLock};

use super::extends::Layer;
use crate::options::{Configured, Settings};
use crate::problem::Problem;
use crate::version::Version;

/// Whoever binds a JavaScript file on its own wants to hear what is wrong with it.
const DEFAULTS: &str = r#"{ "checkJs": true }"#;

impl Configured {
    pub fn of_lone_files() -> Arc<Configured> {
        static SHARED: LazyLock<Arc<Configured>> =
            LazyLock::new(|| Arc::new(Configured::for_lone_files("{}").unwrap_or_default()));
        SHARED.clone()
    }

    /// The default options of lone files, with a JSON object of others over them.
    pub fn for_lone_files(json: &str) -> Result<Configured, Problem> {
        let mut problems = Vec::new();
        let mut layer = Layer::of_options(DEFAULTS, "/", &mut problems);
        layer.cover_with(Layer::of_options(json, "/", &mut problems));
        let mut settings =
            Settings { values: &layer.options, config_dir: "/", problems: &mut problems };
        let effective = settings.compiler_options(Version::REFERENCE, None);
        problems
            .into_iter()
            .next()
            .map_or(Ok(Configured { effective, written: layer.written() }), Err)
    }
}
