//! The globals and functions whose results are known. A `file:` URL is kept as its path.

use std::rc::Rc;

use smol_str::SmolStr;
use tsbind_binder::specifier::is_relative;
use tsbind_db::path;
use tsbind_syntax::flat::Node;

use super::{Module, foreign};
use crate::settings::Place;
use crate::value::{Foreign, Literal, Object, Text, Value};

/// The packages that have Node's functions for paths.
const PATH_MODULES: [&str; 4] = ["path", "path/posix", "pathe", "upath"];

/// The functions that give back their argument, and exist only for its type.
const DEFINERS: [&str; 5] =
    ["defineConfig", "defineProject", "defineWorkspace", "defineBuildConfig", "getViteConfig"];

fn unwritten(path: &str) -> Value {
    Value::Text(Text { value: path.to_owned(), literal: None })
}

impl Module<'_> {
    pub(super) fn global(self, name: &str, place: Place) -> Value {
        let own = self.file.path(self.state.db);
        match name {
            "undefined" => Value::Absent,
            "__filename" | "import.meta.url" | "import.meta.filename" => unwritten(own),
            "__dirname" | "import.meta.dirname" | "import.meta.dir" => unwritten(path::folder(own)),
            _ => foreign("", name, place),
        }
    }

    pub(super) fn property(self, owner: Value, key: &str, place: Place) -> Value {
        match (&owner, key) {
            (Value::Text(_), "pathname" | "href") => owner,
            (Value::Text(_) | Value::List(_), _) => Value::Unknown(place),
            (Value::Foreign(it), _) if it.module.is_empty() && it.arguments.is_none() => {
                self.global(&format!("{}.{key}", it.member), place)
            }
            _ => owner.get(key),
        }
    }

    pub(super) fn invocation(self, node: Node<'_>) -> Option<Value> {
        let (place, callee) = (self.place(node), node.expression()?.without_wrappers());
        let arguments = self.values(node.as_invocation()?.arguments());
        let callee = match callee.as_property_access_expression() {
            Some(access) => {
                let (owner, key) = (self.value(access.expression()?), access.name()?.text());
                match (&owner, key) {
                    (Value::Text(_), "toString") | (Value::List(_), "filter" | "flat") => {
                        return Some(owner);
                    }
                    (Value::List(_), "concat" | "map") => {
                        return self.list_method(&owner, key, &arguments);
                    }
                    _ => self.property(owner, key, place),
                }
            }
            None => self.value(callee),
        };
        match callee {
            Value::Function(function) => Some(self.state.call(function, &arguments)),
            Value::Foreign(function) if PATH_MODULES.contains(&&*function.module) => {
                self.builtin(&function, &with_one_ending(node, arguments), place)
            }
            Value::Foreign(function) => self.builtin(&function, &arguments, place).or_else(|| {
                let arguments = Some(arguments);
                Some(Value::Foreign(Rc::new(Foreign {
                    arguments,
                    place,
                    ..Foreign::clone(&function)
                })))
            }),
            _ => None,
        }
    }

    fn list_method(self, list: &Value, method: &str, arguments: &[Value]) -> Option<Value> {
        let items = list.items().into_iter();
        Some(Value::List(match (method, arguments) {
            ("concat", _) => {
                items.chain(arguments.iter().flat_map(Value::items)).cloned().collect()
            }
            (_, [Value::Function(function)]) => {
                items.map(|it| self.state.call(*function, std::slice::from_ref(it))).collect()
            }
            _ => return None,
        }))
    }

    fn builtin(self, function: &Foreign, arguments: &[Value], place: Place) -> Option<Value> {
        let own_folder = path::folder(self.file.path(self.state.db));
        let first = arguments.first();
        let text = || first?.as_text();
        let module =
            if PATH_MODULES.contains(&&*function.module) { "path" } else { &function.module };
        match (module, function.member.trim_start_matches("posix.")) {
            // What `createRequire` gave.
            ("module", "createRequire") if function.arguments.is_none() => {
                Some(foreign("", "require", place))
            }
            _ if function.arguments.is_some() => None,
            ("path", "resolve") => joined(self.state.cwd, arguments, true),
            ("path", "join") => joined(None, arguments, false),
            ("path", "dirname") => Some(unwritten(path::parent(&text()?.value)?)),
            ("path", "normalize")
            | ("url", "fileURLToPath" | "pathToFileURL")
            | ("vite", "normalizePath") => first.cloned(),
            ("", "URL") | ("url", "URL") => {
                let (relative, base) = (text()?, arguments.get(1)?.as_str()?);
                let folder = if base.ends_with('/') { base } else { path::folder(base) };
                let mut url =
                    joined(Some(folder).filter(|it| path::is_absolute(it)), &arguments[..1], true)?;
                if let Value::Text(url) = &mut url {
                    let is_folder =
                        matches!(relative.value.rsplit('/').next(), Some("" | "." | ".."));
                    url.value += if is_folder && !url.value.ends_with('/') { "/" } else { "" };
                }
                Some(url)
            }
            ("", "process.cwd") | ("process", "cwd") => Some(unwritten(self.state.cwd?)),
            ("", "require") => Some(self.import(&text()?.value, "default", place)),
            ("", "require.resolve" | "import.meta.resolve") => match is_relative(&text()?.value) {
                true => joined(Some(own_folder), &arguments[..1], true),
                false => first.cloned(),
            },
            ("", "RegExp") => Some(Value::Regex(text()?.value.as_str().into(), place)),
            ("", "Object.freeze" | "String") => first.cloned(),
            ("", "Object.entries") if first?.doubt().is_none() => {
                let pair = |(key, value): &(_, Value)| {
                    Value::List([unwritten(SmolStr::as_str(key)), value.clone()].into())
                };
                Some(Value::List(first?.entries().map(pair).collect()))
            }
            ("", "Object.fromEntries") => {
                let mut object = Object::default();
                for pair in first?.items() {
                    let Value::List(pair) = pair else { return None };
                    let value = pair.get(1)?;
                    object.update(pair[0].as_str()?, |_| value.clone());
                }
                Some(Value::Object(Rc::new(object)))
            }
            ("", "Object.assign") => {
                let mut object = Object::default();
                arguments.iter().for_each(|it| object.spread(it));
                Some(Value::Object(Rc::new(object)))
            }
            ("", _) => None,
            ("webpack-merge", "" | "merge") | (_, "mergeConfig") => {
                Some(arguments.iter().fold(Value::Absent, |all, it| all.merged(&self.called(it))))
            }
            (_, name) if DEFINERS.contains(&name) => first.cloned(),
            _ => None,
        }
    }

    /// A configuration, or what it gives if it is a function.
    fn called(self, config: &Value) -> Value {
        match config {
            Value::Function(function) => self.state.call(*function, &[]),
            _ => config.clone(),
        }
    }
}

/// The arguments of `join(folder, "a", "b")` with the strings at their end as the one string `"a/b"`,
/// which spans them, so that the path can be rewritten as a whole.
fn with_one_ending(call: Node<'_>, mut arguments: Vec<Value>) -> Vec<Value> {
    let nodes: Vec<_> = call.as_invocation().into_iter().flat_map(|it| it.arguments()).collect();
    let quote = |it: &Node<'_>| it.text().chars().next();
    let is_part = |it: &&Node<'_>| {
        it.string_value().is_some_and(|it| !it.starts_with('/'))
            && quote(it) == nodes.last().and_then(quote)
    };
    let strings = &nodes[nodes.len() - nodes.iter().rev().take_while(is_part).count()..];
    if let ([first, .., last], Some(Value::Text(Text { literal: Some(literal), .. }))) =
        (strings, arguments.last())
    {
        let place = Place { range: first.range().cover(last.range()), ..literal.place };
        let text = strings.iter().map(|it| it.cooked_text()).collect::<Vec<_>>().join("/");
        arguments.truncate(arguments.len() - strings.len());
        arguments.push(Value::Text(Text::quoted(&text, place)));
    }
    arguments
}

/// Segments joined to a path, after `start`. Under `restarts`, an absolute one starts anew.
fn joined(start: Option<&str>, segments: &[Value], restarts: bool) -> Option<Value> {
    let mut whole = start.map(|it| Text { value: it.to_owned(), literal: None });
    for segment in segments {
        let segment = segment.as_text()?;
        let is_absolute = path::is_absolute(&segment.value);
        whole = Some(match whole {
            Some(Text { value: base, .. }) if !(restarts && is_absolute) => {
                let way = segment.value.trim_start_matches('/');
                let value = match path::is_absolute(&base) {
                    true => path::join(&path::join("/", &base), way),
                    false => format!("{base}/{way}"),
                };
                let literal = segment.literal.as_ref().filter(|it| it.base.is_none()).map(|it| {
                    let slashes = segment.value.len() - way.len();
                    let range = crate::value::trimmed(it.range, slashes, 0);
                    Literal { place: it.place, text: way.into(), range, base: Some(base) }
                });
                Text { value, literal }
            }
            _ => segment.clone(),
        });
    }
    whole.filter(|it| !restarts || path::is_absolute(&it.value)).map(Value::Text)
}
