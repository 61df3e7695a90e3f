//! The value of an expression, as far as it is plain to see. Nothing is run.
//!
//! It follows constants, relative imports, and calls of functions that are written out, and knows
//! the functions of `builtins`. All else is [unknown](Value::Unknown), as is what takes too long.

mod builtins;
mod names;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;
use text_size::TextSize;
use tsbind_binder::BoundFile;
use tsbind_binder::query::{Unit, bind_file};
use tsbind_db::{Db, File, path};
use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::{Node, Tree, View};

use crate::json::Json;
use crate::settings::Place;
use crate::value::{Foreign, Literal, Object, Text, Value, trimmed};

/// How many nodes one question may visit, and how deep it may go.
const MOST_STEPS: usize = 50_000;
const MOST_DEPTH: usize = 80;

/// What a configuration gives its tool: a JSON document, or a module's default export. One that is
/// a function is called. `cwd` is the folder in which the tool is started.
pub(crate) fn exported(db: &dyn Db, file: File, cwd: &str) -> Value {
    let state = State::new(db, Some(cwd));
    match state.export(file, "default") {
        Value::Function(function) => state.call(function, &[]),
        value => value,
    }
}

/// The value of `node`, which is in the tree of `file`.
pub fn evaluate(db: &dyn Db, file: File, bound: &BoundFile, node: Node<'_>) -> Value {
    Module { state: &State::new(db, None), file, bound, tree: node.tree() }.value(node)
}

/// What one question keeps as it goes from file to file.
struct State<'a> {
    db: &'a dyn Db,
    cwd: Option<&'a str>,
    steps: Cell<usize>,
    depth: Cell<usize>,
    /// The latest argument of each parameter, by where that starts.
    arguments: RefCell<FxHashMap<(File, TextSize), Value>>,
}

#[derive(Clone, Copy)]
struct Module<'a> {
    state: &'a State<'a>,
    file: File,
    bound: &'a BoundFile,
    tree: &'a Tree<'a>,
}

impl<'a> State<'a> {
    fn new(db: &'a dyn Db, cwd: Option<&'a str>) -> State<'a> {
        let (steps, depth, arguments) = Default::default();
        State { db, cwd, steps, depth, arguments }
    }

    /// Runs `step`, unless a limit is reached.
    fn limited(&self, place: Place, step: impl FnOnce() -> Value) -> Value {
        self.steps.update(|it| it + 1);
        if self.steps.get() > MOST_STEPS || self.depth.get() > MOST_DEPTH {
            return Value::Unknown(place);
        }
        self.depth.update(|it| it + 1);
        let value = tsbind_syntax::ensure_stack(step);
        self.depth.update(|it| it - 1);
        value
    }

    fn in_file(&self, file: File, ask: impl FnOnce(Module<'_>) -> Value) -> Value {
        let unit = Unit::standalone(self.db, file);
        let parse = tsbind_binder::parsed(self.db, unit);
        ask(Module {
            state: self,
            file,
            bound: bind_file(self.db, unit),
            tree: parse.root().tree(),
        })
    }

    fn export(&self, file: File, name: &str) -> Value {
        let file_name = path::file_name(file.path(self.db));
        let is_json =
            file_name.contains(".json") || !file_name.trim_start_matches('.').contains('.');
        let place = Place { file, range: Default::default() };
        self.limited(place, || match is_json {
            false => self.in_file(file, |it| it.export(name)),
            true => match Json::parse(file.text(self.db)) {
                Ok(json) if name == "default" => Value::of_json(file, &json),
                Ok(json) => Value::of_json(file, &json).get(name),
                Err(error) => Value::Unknown(Place { file, range: error.range }),
            },
        })
    }

    /// What a function that is written out returns, on any of its paths.
    fn call(&self, function: Place, arguments: &[Value]) -> Value {
        self.in_file(function.file, |module| {
            let innermost = module.tree.covering(function.range);
            let mut around = [innermost].into_iter().chain(innermost.ancestors());
            let Some(node) = around.find(|it| it.is_function_like()) else {
                return Value::Unknown(function);
            };
            for (index, parameter) in node.parameters().enumerate() {
                let value = arguments.get(index).cloned();
                let value = value.unwrap_or(Value::Unknown(module.place(parameter)));
                self.arguments.borrow_mut().insert((function.file, parameter.start()), value);
            }
            match node.body() {
                Some(body) if body.kind() == K::Block => {
                    let own = body.descendants_outside(Node::is_function_like);
                    let returns = own.filter(|it| it.kind() == K::ReturnStatement);
                    Value::any(returns.map(|it| module.optional(it.expression())))
                }
                body => module.optional(body),
            }
        })
    }
}

impl Module<'_> {
    fn place(self, node: Node<'_>) -> Place {
        Place { file: self.file, range: node.range() }
    }

    fn optional(self, node: Option<Node<'_>>) -> Value {
        node.map_or(Value::Absent, |it| self.value(it))
    }

    fn value(self, node: Node<'_>) -> Value {
        let node = node.without_wrappers();
        let place = self.place(node);
        self.state.limited(place, || self.known(node).unwrap_or(Value::Unknown(place)))
    }

    fn known(self, node: Node<'_>) -> Option<Value> {
        let place = self.place(node);
        Some(match node.view() {
            _ if node.is_string() => Value::Text(Text::quoted(&node.cooked_text(), place)),
            _ if node.is_function_value() => Value::Function(place),
            View::TrueKeyword(_) => Value::Bool(true),
            View::FalseKeyword(_) => Value::Bool(false),
            View::NullKeyword(_) | View::NumericLiteral(_) | View::OmittedExpression(_) => {
                Value::Absent
            }
            View::RegularExpressionLiteral(_) => {
                let (source, flags) = node.text().strip_prefix('/')?.rsplit_once('/')?;
                let case = if flags.contains('i') { "(?i)" } else { "" };
                Value::Regex([case, source].concat().into(), place)
            }
            View::NameRef(_) => self.name(node),
            View::MetaProperty(_) => foreign("", "import.meta", place),
            View::AwaitExpression(_) => self.optional(node.expression()),
            View::TemplateExpression(_) => self.template(node)?,
            View::ArrayLiteralExpression(_) => self.list(node.elements()),
            View::ObjectLiteralExpression(object) => self.object(object.properties()),
            View::ConditionalExpression(it) => {
                Value::any([it.when_true(), it.when_false()].map(|it| self.optional(it)))
            }
            View::BinaryExpression(it) => self.binary(it.operator(), it.left()?, it.right()?)?,
            View::PropertyAccessExpression(_) | View::ElementAccessExpression(_) => {
                let key = node.as_access_expression()?.written_key()?.cooked_text();
                self.property(self.value(node.expression()?), &key, place)
            }
            View::CallExpression(_) | View::NewExpression(_) => self.invocation(node)?,
            _ => return None,
        })
    }

    fn binary(self, operator: K, left: Node<'_>, right: Node<'_>) -> Option<Value> {
        Some(match operator {
            K::AmpersandAmpersandToken | K::EqualsToken | K::CommaToken => self.value(right),
            K::BarBarToken | K::QuestionQuestionToken => {
                Value::any([left, right].map(|it| self.value(it)))
            }
            K::PlusToken => {
                let (left, right) = (self.value(left), self.value(right));
                Value::Text(concatenated(left.as_text()?, right.as_text()?))
            }
            _ => return None,
        })
    }

    fn template(self, node: Node<'_>) -> Option<Value> {
        let mut texts = node.template_texts();
        let mut text = Text { value: texts.next()?.into_owned(), literal: None };
        for (span, piece) in node.as_template_expression()?.template_spans().zip(texts) {
            let value = self.value(span.expression()?);
            text = concatenated(&text, value.as_text()?);
            let before = usize::from(node.range().len()).saturating_sub(piece.len() + 1);
            let is_last = span.end() == node.end();
            let literal = is_last.then(|| Literal {
                place: self.place(node),
                text: piece.as_ref().into(),
                range: trimmed(node.range(), before, 1),
                base: None,
            });
            text = concatenated(&text, &Text { value: piece.into_owned(), literal });
        }
        Some(Value::Text(text))
    }

    fn list<'t>(self, elements: impl Iterator<Item = Node<'t>>) -> Value {
        Value::List(self.values(elements).into())
    }

    fn values<'t>(self, elements: impl Iterator<Item = Node<'t>>) -> Vec<Value> {
        let mut values = Vec::new();
        for element in elements {
            match element.kind() {
                K::SpreadElement => {
                    values.extend(self.optional(element.expression()).items().into_iter().cloned());
                }
                _ => values.push(self.value(element)),
            }
        }
        values
    }

    fn object<'t>(self, properties: impl Iterator<Item = Node<'t>>) -> Value {
        let mut object = Object::default();
        for property in properties {
            let Some(name) = property.name() else {
                object.spread(&self.optional(property.expression()));
                continue;
            };
            let computed = || Some(self.value(name.expression()?).as_str()?.to_owned().into());
            let value = match property.kind() {
                K::PropertyAssignment => self.optional(property.initializer()),
                K::ShorthandPropertyAssignment => self.value(name),
                _ => Value::Function(self.place(property)),
            };
            match name.fixed_key().or_else(computed) {
                Some(key) => object.update(&key, |_| value),
                None => object.rest = Some(self.place(name)),
            }
        }
        Value::Object(Rc::new(object))
    }
}

fn foreign(module: &str, member: &str, place: Place) -> Value {
    let (module, member) = (module.trim_start_matches("node:").into(), member.into());
    Value::Foreign(Rc::new(Foreign { module, member, arguments: None, place }))
}

/// `left + right`. If they meet at a slash, `right` is a path from the folder `left`.
fn concatenated(left: &Text, right: &Text) -> Text {
    let literal = match &right.literal {
        _ if right.value.is_empty() || right.value == "/" => left.literal.clone(),
        _ if left.value.is_empty() => right.literal.clone(),
        Some(literal) if literal.base.is_none() && path::is_absolute(&left.value) => {
            let text = literal.text.trim_start_matches('/');
            let slashes = literal.text.len() - text.len();
            (slashes > 0 || left.value.ends_with('/')).then(|| Literal {
                place: literal.place,
                text: text.into(),
                range: trimmed(literal.range, slashes, 0),
                base: Some(path::join("/", &left.value)),
            })
        }
        _ => None,
    };
    // Two slashes at the start would name a server.
    let start = if left.value == "/" && right.value.starts_with('/') { "" } else { &left.value };
    Text { value: [start, &right.value].concat(), literal }
}
