//! Random programs whose modules change each other's state as they load, and random changes to them.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

const MODULES: usize = 6;
const TESTS: usize = 6;

/// In each, `N` is the name that it declares, `E` any expression, and `L` a number. The others say how
/// to read it, and how to change it.
const DECLARATIONS: [(&str, &str, &str); 11] = [
    ("export const N = E;", "N", ""),
    ("export function N() { return E; }", "N()", ""),
    ("export const N = [];", "N.reduce((sum, it) => sum * 3 + it(), L)", "N.push(() => E);"),
    ("export const N = new Map();", "(N.get('k')?.() ?? L)", "N.set('k', () => E);"),
    ("export const N = { k: L };", "N.k", "N.k = N.k * 2 + E;"),
    ("export const N = { k: () => L };", "N.k()", "Object.assign(N, { k: () => L });"),
    ("let N_ = L; export const N = (by = 0) => (N_ = by ? N_ * 2 + by : N_);", "N()", "N(E);"),
    (
        "export const N = (() => { let all = []; return { add(it) { all = [...all, it]; return it; }, sum: () => all.reduce((a, b) => a * 2 + b, L) }; })();",
        "N.sum()",
        "[E, L].map((it) => N.add(it));",
    ),
    (
        "export class N { static k = L; a() { return E; } b() { return N.k + E; } }",
        "new N().b()",
        "N.k += E;",
    ),
    (
        "export class N { constructor() { this.k = E; } a() { return this.k + L; } }",
        "new N()[['a'][0]]()",
        "N.prototype.a = () => L;",
    ),
    ("export const N = () => globalThis.N_ ?? L;", "N()", "globalThis.N_ = E; N;"),
];

#[derive(Clone, Default)]
struct Module {
    /// The declarations that it imports, each with the module that it takes it from.
    imports: Vec<(usize, String)>,
    bare_imports: Vec<String>,
    /// With whether it declares something.
    statements: Vec<(String, bool)>,
}

#[derive(Clone, Default)]
pub(crate) struct Program {
    /// The tests are last.
    modules: Vec<Module>,
    barrel: Vec<usize>,
    /// The kind and the module of each.
    declarations: Vec<(usize, usize)>,
}

impl Program {
    pub(crate) fn new(random: &mut Rng) -> Program {
        let mut program = Program { barrel: (0..MODULES).collect(), ..Program::default() };
        random.shuffle(&mut program.barrel);
        for module in 0..MODULES + TESTS {
            program.modules.push(Module::default());
            for _ in 0..if module < MODULES { random.usize(2..6) } else { 1 } {
                let statement = program.statement(random, module);
                program.modules[module].statements.push(statement);
            }
            if module > 0 && random.u8(..4) == 0 {
                program.modules[module]
                    .bare_imports
                    .push(format!("./m{}.js", random.usize(..module.min(MODULES))));
            }
        }
        program
    }

    fn statement(&mut self, random: &mut Rng, module: usize) -> (String, bool) {
        let changed = random
            .choice(0..self.declarations.len())
            .filter(|&it| !DECLARATIONS[self.declarations[it].0].2.is_empty());
        match (random.u8(..12), changed) {
            _ if module >= MODULES => (self.fill(random, module, "log(E); log(E);", 0), false),
            (0, _) => (self.fill(random, module, "log(E);", 0), false),
            (1..7, Some(id)) => {
                self.import(random, module, id);
                (self.fill(random, module, DECLARATIONS[self.declarations[id].0].2, id), false)
            }
            _ => {
                let kind = random.usize(..DECLARATIONS.len());
                let text = self.fill(random, module, DECLARATIONS[kind].0, self.declarations.len());
                self.declarations.push((kind, module));
                (text, true)
            }
        }
    }

    fn fill(&mut self, random: &mut Rng, module: usize, template: &str, id: usize) -> String {
        let mut text = String::new();
        for letter in template.chars() {
            match letter {
                'N' => text += &format!("n{id}"),
                'L' => text += &format!("{}.0", random.u8(1..100)),
                'E' => {
                    // A function in a registry reads only what was declared before that, so nothing calls itself.
                    let limit =
                        if template.contains("() => E") { id } else { self.declarations.len() };
                    let other = random.choice(
                        (0..limit)
                            .filter(|&it| self.declarations[it].1 <= module)
                            .collect::<Vec<_>>(),
                    );
                    other.iter().for_each(|&it| self.import(random, module, it));
                    let read = other.map_or("0", |it| DECLARATIONS[self.declarations[it].0].1);
                    text += &self.fill(
                        random,
                        module,
                        &format!("({read} + L)"),
                        other.unwrap_or_default(),
                    );
                }
                _ => text.push(letter),
            }
        }
        text
    }

    /// A test mostly goes through the barrel. A module seldom does, which closes a cycle.
    fn import(&mut self, random: &mut Rng, module: usize, id: usize) {
        let (home, imports) = (self.declarations[id].1, &mut self.modules[module].imports);
        let takes_barrel = random.u8(..40) < if module < MODULES { 1 } else { 28 };
        if home != module && imports.iter().all(|it| it.0 != id) {
            imports.push((
                id,
                if takes_barrel { "./index.js".to_owned() } else { format!("./m{home}.js") },
            ));
        }
    }

    pub(crate) fn change(&mut self, random: &mut Rng) {
        let module = random.usize(..MODULES);
        let at = random.usize(..self.modules[module].statements.len());
        match random.u8(..10) {
            0 => self.barrel.swap(random.usize(..MODULES), random.usize(..MODULES)),
            1 => self.modules[module].imports.reverse(),
            2 => self.modules[module].statements.swap(at, at.saturating_sub(1)),
            3 if !self.modules[module].statements[at].1 => {
                _ = self.modules[module].statements.remove(at)
            }
            4 if self.modules[module].bare_imports.pop().is_some() => {}
            4 => {
                self.modules[module].bare_imports.push(format!("./m{}.js", random.usize(..MODULES)))
            }
            5 => {
                let all = self.declarations.clone();
                self.declarations.retain(|it| it.1 <= module);
                let statement = self.statement(random, module);
                self.declarations = all;
                self.modules[module].statements.extend((!statement.1).then_some(statement));
            }
            _ => {
                let text = &mut self.modules[module].statements[at].0;
                let numbers: Vec<_> = text.match_indices(".0").map(|it| it.0).collect();
                random.choice(numbers).into_iter().for_each(|it| text.insert(it, '7'));
            }
        }
    }

    /// Each text by its path.
    pub(crate) fn files(&self) -> BTreeMap<String, String> {
        let file = |(index, module): (usize, &Module)| {
            let imports = module
                .imports
                .iter()
                .map(|(id, from)| format!("import {{ n{id} }} from '{from}';\n"));
            let bare = module
                .bare_imports
                .iter()
                .collect::<BTreeSet<_>>()
                .into_iter()
                .map(|it| format!("import '{it}';\n"));
            let text: String = imports
                .chain(bare)
                .chain(module.statements.iter().map(|it| it.0.clone() + "\n"))
                .collect();
            (
                if index < MODULES {
                    format!("/m{index}.js")
                } else {
                    format!("/t{index}.test.js")
                },
                text + "export {};\n",
            )
        };
        let barrel =
            self.barrel.iter().map(|it| format!("export * from './m{it}.js';\n")).collect();
        self.modules
            .iter()
            .enumerate()
            .map(file)
            .chain([("/index.js".to_owned(), barrel)])
            .collect()
    }
}
