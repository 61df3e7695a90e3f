//! `v-bind(color)` and `v-bind("theme.gap")` in a style, outside its comments.

use tsbind_syntax::{Code, Role, SyntaxKind as K};

use crate::reader::{Reader, Span};

pub(super) fn read(reader: &mut Reader<'_, '_>, style: Span) {
    let text = &reader.text[..style.end];
    if !text[style.start..].contains("v-bind") {
        return;
    }
    let marker = reader.host.mark(style.start);
    let mut rest = &text[style.start..];
    while let Some(start) = rest.find(['/', 'v', 'u']) {
        rest = &rest[start..];
        let skip_to = |end: &str| rest[2..].split_once(end).map_or("", |(_, after)| after);
        rest = if rest.starts_with("/*") {
            skip_to("*/")
        } else if rest.starts_with("//") {
            skip_to("\n")
        } else if rest.starts_with("url(") {
            // The `//` of an address starts no comment.
            skip_to(")")
        } else if let Some(call) = rest.strip_prefix("v-bind")
            && let Some(arguments) = call.trim_start().strip_prefix('(')
        {
            let start = text.len() - arguments.len();
            let Some(length) = closing_parenthesis(arguments) else { break };
            // What a preprocessor puts together, as in `v-bind("#{$name}")`, is no code yet.
            reader.try_whole(Code::Expression, unquoted(text, start..start + length), Role::Child);
            &arguments[length..]
        } else {
            &rest[1..]
        };
    }
    reader.host.finish(marker, K::Markup, Role::Statement, style.end);
}

fn closing_parenthesis(arguments: &str) -> Option<usize> {
    let (mut depth, mut quote) = (0_usize, None);
    arguments.bytes().position(|byte| {
        match (quote, byte) {
            (Some(open), _) => quote = Some(open).filter(|&open| open != byte),
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(') => depth += 1,
            (None, b')') if depth == 0 => return true,
            (None, b')') => depth -= 1,
            _ => {}
        }
        false
    })
}

fn unquoted(text: &str, argument: Span) -> Span {
    let start = argument.end - text[argument.clone()].trim_start().len();
    match text[argument.clone()].trim().as_bytes() {
        [open @ (b'"' | b'\''), inner @ .., close] if open == close => {
            start + 1..start + 1 + inner.len()
        }
        _ => argument,
    }
}
