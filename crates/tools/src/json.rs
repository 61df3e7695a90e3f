//! JSON as tsc reads it, with comments and trailing commas. An object is what JavaScript would make
//! of it: keys keep their order, on which conditions depend, and a repeated key has its first place
//! and its last value.

use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, ast, parse_to_ast};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

/// A value, and where it is written.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Json {
    pub value: Value,
    pub range: TextRange,
    /// Where its key is, if it is a property.
    pub key: TextRange,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Number(SmolStr),
    String(SmolStr),
    Array(Vec<Json>),
    Object(Vec<(SmolStr, Json)>),
}

pub struct SyntaxError {
    pub message: String,
    pub range: TextRange,
}

impl Json {
    /// Parses a text that must hold an object. One with only comments is an empty object.
    pub fn parse_object(text: &str) -> Result<Json, SyntaxError> {
        Json::parse(text)?.into_object()
    }

    /// The same, but the objects that it has under a repeated `key` count as one, as the
    /// `compilerOptions` of a configuration do.
    pub fn parse_joining(text: &str, key: &str) -> Result<Json, SyntaxError> {
        Json::parse_with(text, |root| join_objects(root, key))?.into_object()
    }

    fn into_object(self) -> Result<Json, SyntaxError> {
        match self {
            json @ Json { value: Value::Object(_), .. } => Ok(json),
            Json { range, .. } => {
                Err(SyntaxError { message: "expected an object".to_owned(), range })
            }
        }
    }

    pub(crate) fn parse(text: &str) -> Result<Json, SyntaxError> {
        Json::parse_with(text, |_| {})
    }

    fn parse_with(text: &str, prepare: impl Fn(&mut ast::Value<'_>)) -> Result<Json, SyntaxError> {
        let options = ParseOptions {
            allow_loose_object_property_names: false,
            allow_missing_commas: false,
            allow_single_quoted_strings: false,
            ..ParseOptions::default()
        };
        let parse = |text: &str| {
            let parsed = parse_to_ast(text, &CollectOptions::default(), &options);
            parsed.map(|mut parsed| {
                parsed.value.iter_mut().for_each(&prepare);
                parsed.value.map(Json::from_ast)
            })
        };
        let parsed = parse(text).or_else(|_| parse(&standardized(text))).map_err(|error| {
            let (start, end) = (error.range().start, error.range().end);
            SyntaxError {
                message: error.kind().to_string().to_lowercase(),
                range: range(text.floor_char_boundary(start), text.ceil_char_boundary(end)),
            }
        })?;
        Ok(parsed.unwrap_or(Json { value: Value::Object(Vec::new()), ..Json::default() }))
    }

    /// The parser limits nesting, which bounds this recursion and any other over a value.
    fn from_ast(node: ast::Value<'_>) -> Json {
        let range = range(node.start(), node.end());
        let value = match node {
            ast::Value::NullKeyword(_) => Value::Null,
            ast::Value::BooleanLit(literal) => Value::Bool(literal.value),
            ast::Value::NumberLit(literal) => Value::Number(literal.value.into()),
            ast::Value::StringLit(literal) => Value::String(literal.value.into()),
            ast::Value::Array(array) => {
                Value::Array(array.elements.into_iter().map(Json::from_ast).collect())
            }
            ast::Value::Object(object) => {
                let entry = |p: ast::ObjectProp<'_>| {
                    let key = self::range(p.name.start(), p.name.end());
                    (p.name.as_str().into(), Json { key, ..Json::from_ast(p.value) })
                };
                Value::Object(without_repeats(object.properties.into_iter().map(entry).collect()))
            }
        };
        Json { value, range, key: TextRange::default() }
    }

    /// The properties, of which anything but an object has none.
    pub fn entries(&self) -> &[(SmolStr, Json)] {
        if let Value::Object(entries) = &self.value { entries } else { &[] }
    }

    /// The property with this key.
    pub fn get(&self, key: &str) -> Option<&Json> {
        self.entries().iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = &self.value { Some(text) } else { None }
    }

    pub fn as_array(&self) -> Option<&[Json]> {
        if let Value::Array(items) = &self.value { Some(items) } else { None }
    }

    pub fn is_null(&self) -> bool {
        self.value == Value::Null
    }

    /// Whether JavaScript takes the value for true, which is how Node tests a field.
    pub fn is_truthy(&self) -> bool {
        match &self.value {
            Value::Null => false,
            Value::Bool(value) => *value,
            Value::Number(text) => text != "0",
            Value::String(text) => !text.is_empty(),
            Value::Array(_) | Value::Object(_) => true,
        }
    }
}

fn range(start: usize, end: usize) -> TextRange {
    TextRange::new(TextSize::new(start as u32), TextSize::new(end.max(start) as u32))
}

/// Gives each object that `root` has under `key` the properties of the one before it.
fn join_objects(root: &mut ast::Value<'_>, key: &str) {
    let ast::Value::Object(root) = root else { return };
    let objects = root.properties.iter_mut().filter_map(|it| match &mut it.value {
        ast::Value::Object(object) if it.name.as_str() == key => Some(&mut object.properties),
        _ => None,
    });
    objects.reduce(|earlier, later| {
        earlier.append(later);
        std::mem::swap(earlier, later);
        later
    });
}

fn without_repeats(mut entries: Vec<(SmolStr, Json)>) -> Vec<(SmolStr, Json)> {
    let mut places = FxHashMap::with_capacity_and_hasher(entries.len(), Default::default());
    for index in 0..entries.len() {
        let kept = places.len();
        let place = *places.entry(entries[index].0.clone()).or_insert(kept);
        entries.swap(place, index);
    }
    entries.truncate(places.len());
    entries
}

/// `text` with a stand-in of the same length for each thing that tsc takes and the parser does not:
/// spaces of no width between tokens, and the escape of half a surrogate pair in a string.
fn standardized(text: &str) -> String {
    let surrogate = |text: &str| {
        let unit = u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()?;
        (0xD800..0xE000).contains(&unit).then_some(unit)
    };
    let mut result = String::with_capacity(text.len());
    let mut in_string = false;
    while let Some(first) = text[result.len()..].chars().next() {
        let rest = &text[result.len()..];
        let through = |end: &str| rest.find(end).map_or(rest, |at| &rest[..at + end.len()]);
        result += match (first, in_string) {
            ('\u{200B}' | '\u{FEFF}', false) => "   ",
            ('/', false) if rest.starts_with("//") => through("\n"),
            ('/', false) if rest.starts_with("/*") => through("*/"),
            ('\\', true) => match surrogate(rest) {
                Some(..0xDC00) if surrogate(&rest[6..]) >= Some(0xDC00) => &rest[..12],
                Some(_) => "\\uFFFD",
                None => &rest[..rest.ceil_char_boundary(2)],
            },
            _ => &rest[..first.len_utf8()],
        };
        in_string ^= first == '"';
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    fn strings(text: &str) -> Vec<String> {
        let json = Json::parse_object(text).ok().expect("tsc takes this");
        json.entries().iter().map(|(key, it)| format!("{key}={}", it.as_str().unwrap())).collect()
    }

    #[test]
    fn a_repeated_key_has_its_first_place_and_its_last_value() {
        let text = r#"{ "a": "1", "b": "2", "a": "3", "c": "4", "b": "5" }"#;
        assert_eq!(strings(text), ["a=3", "b=5", "c=4"]);
    }

    #[test]
    fn what_tsc_scans_is_taken() {
        let text = "{ // \"\n\u{200B}\"a\":\u{FEFF}\"\u{200B}\\\\ud83d \\ud83d \\ude00 \\ud83d\\ude00 \\d\" }";
        assert_eq!(strings(text), ["a=\u{200B}\\ud83d \u{FFFD} \u{FFFD} 😀 d"]);
    }
}
