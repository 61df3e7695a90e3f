//! JSON with comments and trailing commas. Keys keep their order, since conditions depend on it.

use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, ast, parse_to_ast};
use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Json {
    pub(crate) value: Value,
    pub(crate) range: TextRange,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) enum Value {
    #[default]
    Null,
    Bool(bool),
    Number(SmolStr),
    String(SmolStr),
    Array(Vec<Json>),
    Object(Vec<(SmolStr, Json)>),
}

pub(crate) struct SyntaxError {
    pub(crate) message: String,
    pub(crate) range: TextRange,
}

impl Json {
    /// Parses a text that must hold an object. One with only comments is an empty object.
    pub(crate) fn parse_object(text: &str) -> Result<Json, SyntaxError> {
        let options = ParseOptions {
            allow_loose_object_property_names: false,
            allow_missing_commas: false,
            allow_single_quoted_strings: false,
            ..ParseOptions::default()
        };
        let parsed = parse_to_ast(text, &CollectOptions::default(), &options).map_err(|error| {
            let (start, end) = (error.range().start, error.range().end);
            SyntaxError {
                message: error.kind().to_string().to_lowercase(),
                range: range(text.floor_char_boundary(start), text.ceil_char_boundary(end)),
            }
        })?;
        match parsed.value.map(Json::from_ast) {
            None => Ok(Json { value: Value::Object(Vec::new()), range: TextRange::default() }),
            Some(json @ Json { value: Value::Object(_), .. }) => Ok(json),
            Some(Json { range, .. }) => {
                Err(SyntaxError { message: "expected an object".to_owned(), range })
            }
        }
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
                let entry =
                    |p: ast::ObjectProp<'_>| (p.name.as_str().into(), Json::from_ast(p.value));
                Value::Object(object.properties.into_iter().map(entry).collect())
            }
        };
        Json { value, range }
    }

    /// The properties, of which anything but an object has none.
    pub(crate) fn entries(&self) -> &[(SmolStr, Json)] {
        if let Value::Object(entries) = &self.value { entries } else { &[] }
    }

    /// The last property with this key.
    pub(crate) fn get(&self, key: &str) -> Option<&Json> {
        self.entries().iter().rfind(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub(crate) fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = &self.value { Some(text) } else { None }
    }

    pub(crate) fn as_array(&self) -> Option<&[Json]> {
        if let Value::Array(items) = &self.value { Some(items) } else { None }
    }

    pub(crate) fn is_null(&self) -> bool {
        self.value == Value::Null
    }

    /// Whether JavaScript takes the value for true, which is how Node tests a field.
    pub(crate) fn is_truthy(&self) -> bool {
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
