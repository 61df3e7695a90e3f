//! What each piece of a file names: other pieces, exports of other modules, members and paths.

mod heads;
mod keys;
mod modules;
mod names;
mod profile;
mod reader;

pub(crate) use self::profile::{
    Demand, Dotted, Exposure, LISTING, Profile, Sketch, Spelt, Word, as_key, word,
};
pub(crate) use self::reader::sketch;
