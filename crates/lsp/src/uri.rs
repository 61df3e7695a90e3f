//! Between `file:` URIs and paths that have `/` between their segments.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// `None` for any other scheme, and for a path that is not Unicode.
pub(crate) fn to_path(uri: &str) -> Option<String> {
    let (_, rest) = uri.split_once(':').filter(|it| it.0.eq_ignore_ascii_case("file"))?;
    let rest = percent_decode_str(rest).decode_utf8().ok()?;
    let local = rest.strip_prefix("//localhost").or_else(|| rest.strip_prefix("//"));
    let path = local.filter(|it| it.starts_with('/')).unwrap_or(&rest);
    let on_drive = path.strip_prefix('/').filter(|it| cfg!(windows) && has_drive(it));
    Some(on_drive.unwrap_or(path).to_owned())
}

pub(crate) fn from_path(path: &str) -> String {
    match path.strip_prefix("//") {
        Some(share) => format!("file://{}", escape(share)),
        None if has_drive(path) => format!("file:///{}{}", &path[..2], escape(&path[2..])),
        None => format!("file://{}", escape(path)),
    }
}

pub(crate) fn escape(path: &str) -> String {
    utf8_percent_encode(path, ESCAPED).collect()
}

fn has_drive(path: &str) -> bool {
    matches!(path.as_bytes(), [letter, b':', ..] if letter.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_comes_back_as_it_was() {
        for path in ["/my app/café #1?%20.ts", "//host/share/a.ts", "/[id]/+page.ts"] {
            assert_eq!(to_path(&from_path(path)).as_deref(), Some(path));
        }
        assert_eq!(from_path("C:/a b/é.ts"), "file:///C:/a%20b/%C3%A9.ts");
    }

    #[test]
    fn clients_spell_one_file_in_many_ways() {
        for uri in ["file:///a/%C3%A9", "file:/a/%c3%a9", "FILE://localhost/a/é"] {
            assert_eq!(to_path(uri).as_deref(), Some("/a/é"));
        }
        assert_eq!(to_path("untitled:Untitled-1"), None);
    }
}
