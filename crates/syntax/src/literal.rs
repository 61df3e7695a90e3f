//! The values of strings, escaped names and numbers. A malformed escape stands for itself.

use std::borrow::Cow;

/// A string or template without its quotes. The closing one may be missing.
pub(crate) fn unquote(text: &str) -> &str {
    let mut characters = text.chars();
    let quote = characters.next().unwrap_or('"');
    let rest = characters.as_str();
    rest.strip_suffix(quote).unwrap_or(rest)
}

/// Replaces escapes by what they stand for. No `str` can hold a lone surrogate, so one becomes
/// U+FFFD and its four digits, which keeps it apart from the others.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let mut units = Vec::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        units.extend(plain.encode_utf16());
        let (value, length) = read_escape(escape);
        if let Some(value) = value {
            match char::from_u32(value) {
                Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
                None => units.push(value as u16),
            }
        }
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    let mut value = String::with_capacity(text.len());
    for character in char::decode_utf16(units) {
        match character {
            Ok(character) => value.push(character),
            Err(lone) => value += &format!("\u{fffd}{:04X}", lone.unpaired_surrogate()),
        }
    }
    Cow::Owned(value)
}

/// The code point, if any, and the length of the escape that `text` holds after a backslash.
fn read_escape(text: &str) -> (Option<u32>, usize) {
    const BACKSLASH: (Option<u32>, usize) = (Some('\\' as u32), 0);
    let Some(first) = text.chars().next() else { return BACKSLASH };
    let value = match first {
        'b' => '\u{8}',
        'f' => '\u{c}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\u{b}',
        'u' | 'x' => {
            return hex_escape(text.as_bytes())
                .map_or(BACKSLASH, |(value, length)| (Some(value), length));
        }
        '0'..='7' => {
            let longest = if first <= '3' { 3 } else { 2 };
            let length =
                text.bytes().take(longest).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            return (u32::from_str_radix(&text[..length], 8).ok(), length);
        }
        '\r' if text.starts_with("\r\n") => return (None, 2),
        '\r' | '\n' | '\u{2028}' | '\u{2029}' => return (None, first.len_utf8()),
        other => other,
    };
    (Some(value as u32), first.len_utf8())
}

/// The value and length of the `xHH`, `uHHHH` or `u{H…}` that `bytes` starts with.
pub(crate) fn hex_escape(bytes: &[u8]) -> Option<(u32, usize)> {
    let (digits, length) = match bytes {
        [b'u', b'{', rest @ ..] => {
            let count = rest.iter().take_while(|digit| digit.is_ascii_hexdigit()).count();
            (count > 0 && rest.get(count) == Some(&b'}')).then_some((&rest[..count], count + 3))?
        }
        [b'u', rest @ ..] => (rest.get(..4)?, 5),
        [b'x', rest @ ..] => (rest.get(..2)?, 3),
        _ => return None,
    };
    let value = digits.iter().try_fold(0, |value: u32, &digit| {
        Some(value * 16 + char::from(digit).to_digit(16)?)
            .filter(|&value| value <= char::MAX as u32)
    })?;
    Some((value, length))
}

/// A numeric literal as JavaScript prints its value.
pub(crate) fn cook_number(text: &str) -> Cow<'_, str> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if is_digits(text) && text.len() < 16 && (text.len() == 1 || !text.starts_with('0')) {
        return Cow::Borrowed(text);
    }
    let text = text.replace('_', "");
    let in_radix = |digits: &str, radix: u32| match u128::from_str_radix(digits, radix) {
        Ok(value) => value as f64,
        Err(_) => (digits.chars().filter_map(|digit| digit.to_digit(radix)))
            .fold(0.0, |value, digit| value * f64::from(radix) + f64::from(digit)),
    };
    let value = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => in_radix(&text[2..], 16),
        [b'0', b'o' | b'O', ..] => in_radix(&text[2..], 8),
        [b'0', b'b' | b'B', ..] => in_radix(&text[2..], 2),
        [b'0', rest @ ..] if rest.iter().all(|digit| matches!(digit, b'0'..=b'7')) => {
            in_radix(&text, 8)
        }
        _ => text.parse().unwrap_or(0.0),
    };
    Cow::Owned(number_to_string(value))
}

/// A number as JavaScript's `String` prints it.
fn number_to_string(value: f64) -> String {
    if value == 0.0 {
        "0".to_owned()
    } else if value.is_infinite() {
        if value > 0.0 { "Infinity" } else { "-Infinity" }.to_owned()
    } else if value.abs() >= 1e21 {
        format!("{value:e}").replace('e', "e+")
    } else if value.abs() < 1e-6 {
        format!("{value:e}")
    } else {
        value.to_string()
    }
}
