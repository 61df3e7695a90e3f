//! One file on its own. Its locations keep the name that it was given.

use tsbind_answers::{Base, Entry, flow, scopes, symbols};
use wasm_bindgen::prelude::*;

use crate::reply::{Reply, json, json_at_place, place};

#[wasm_bindgen]
pub struct Bound(tsbind::BoundFile);

#[wasm_bindgen]
impl Bound {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, text: &str) -> Bound {
        Bound(tsbind::bind(name, text))
    }

    pub fn symbols(&self) -> Reply {
        json(&symbols::answer(&Base::default(), self.0.file()))
    }

    pub fn scopes(&self) -> Reply {
        json(&scopes::answer(&Base::default(), self.0.file()))
    }

    pub fn flow(&self, line: Option<u32>, column: Option<u32>) -> Reply {
        let file = self.0.file();
        json_at_place(flow::answer(&Base::default(), file, &place(file.path(), line, column)))
    }

    pub fn diagnostics(&self) -> Reply {
        let (base, file) = (Base::default(), self.0.file());
        json(&Vec::from_iter(file.diagnostics().iter().map(|it| Entry::in_file(&base, file, it))))
    }
}
