//! A declaration map: the source map of a `.d.ts` file, in version 3 of that format.

use tsbind_db::{Db, File, LineColumn, path};

use crate::json::Json;

const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Columns count UTF-16 code units.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct SourceMap {
    pub(super) sources: Vec<File>,
    /// Positions of the output in order, each with the index of a source and a position in that.
    segments: Vec<(LineColumn, usize, LineColumn)>,
}

impl SourceMap {
    /// The map that the last line of `output` names, or else the one beside it.
    pub(super) fn of(db: &dyn Db, output: File) -> Option<SourceMap> {
        let last_line = output.text(db).trim_end().rsplit('\n').next()?;
        let path = match last_line.strip_prefix("//# sourceMappingURL=") {
            Some(url) => path::join(path::folder(output.path(db)), url),
            None => format!("{}.map", output.path(db)),
        };
        let text = tsbind_db::is_file(db, &path).then(|| File::at(db, &path).text(db))?;
        let json = Json::parse_object(text).ok()?;
        let root = json.get("sourceRoot").and_then(Json::as_str).unwrap_or_default();
        let root = path::join(path::folder(&path), root);
        let source = |it: &Json| File::at(db, &path::join(&root, it.as_str().unwrap_or_default()));
        Some(SourceMap {
            sources: json.get("sources")?.as_array()?.iter().map(source).collect(),
            segments: segments(json.get("mappings")?.as_str()?).unwrap_or_default(),
        })
    }

    /// Where the segment that holds a position of the output starts in its source.
    pub(super) fn source_at(&self, at: LineColumn) -> Option<(File, LineColumn)> {
        let before = &self.segments[..self.segments.partition_point(|it| it.0 <= at)];
        let &(_, source, position) = before.last().filter(|it| it.0.line == at.line)?;
        Some((*self.sources.get(source)?, position))
    }
}

/// Each number of a segment is the difference from that of the segment before.
fn segments(mappings: &str) -> Option<Vec<(LineColumn, usize, LineColumn)>> {
    let mut segments = Vec::new();
    let mut state = [0u32; 4];
    for (line, text) in (0..).zip(mappings.split(';')) {
        state[0] = 0;
        for segment in text.split(',') {
            let numbers = numbers(segment)?;
            for (field, &difference) in state.iter_mut().zip(&numbers) {
                *field = field.checked_add_signed(difference)?;
            }
            if numbers.len() >= state.len() {
                let source = LineColumn { line: state[2], column: state[3] };
                segments.push((LineColumn { line, column: state[0] }, state[1] as usize, source));
            }
        }
    }
    Some(segments)
}

/// Base 64 VLQ: five bits a digit, the lowest first. The sixth says that more follow, and the lowest
/// bit of a number is its sign.
fn numbers(segment: &str) -> Option<Vec<i32>> {
    let (mut numbers, mut value, mut shift) = (Vec::new(), 0u32, 0);
    for digit in segment.chars() {
        let digit = DIGITS.find(digit)? as u32;
        value |= (digit & 31).checked_shl(shift)?;
        shift += 5;
        if digit < 32 {
            let size = (value >> 1) as i32;
            numbers.push(if value & 1 == 1 { -size } else { size });
            (value, shift) = (0, 0);
        }
    }
    Some(numbers)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_a_sign_and_any_length() {
        assert_eq!(numbers("ACDgB2H"), Some(vec![0, 1, -1, 16, 123]));
        assert_eq!(numbers("gggggggggA"), None);
        assert_eq!(segments("AAAD"), None);
    }
}
