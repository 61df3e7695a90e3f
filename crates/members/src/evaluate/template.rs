//! Template types, and the aliases that change a string's case. They make and take apart keys.

use tsbind_syntax::flat::Node;

use super::Evaluator;
use crate::types::{Intrinsic, List, Primitive, Ty, Type, Tys};

/// A template that gives more strings is unknown.
const MOST_STRINGS: usize = 1024;

impl<'a> Evaluator<'a> {
    /// The template at `node`, with these types between its texts.
    pub(super) fn template_at(&mut self, node: Node<'a>, holes: &[Ty]) -> Ty {
        let mut pieces = Tys::new();
        for (index, text) in node.template_texts().enumerate() {
            pieces.push(self.types.literal(Primitive::String, &text));
            pieces.extend(holes.get(index).copied());
        }
        self.template(&pieces)
    }

    pub(super) fn template(&mut self, pieces: &[Ty]) -> Ty {
        let count =
            pieces.iter().fold(1, |all: usize, &it| all.saturating_mul(self.types.parts(it).len()));
        if count > MOST_STRINGS || pieces.contains(&Ty::UNKNOWN) {
            return Ty::UNKNOWN;
        }
        if let Some(index) =
            pieces.iter().position(|&it| self.types.is_union(it) || it == Ty::NEVER)
        {
            let mut chosen = Tys::from(pieces);
            return self.map_parts(pieces[index], |this, part| {
                chosen[index] = part;
                this.template(&chosen)
            });
        }
        let (mut joined, mut text) = (Tys::new(), String::new());
        for &piece in pieces {
            match self.types.as_literal(piece) {
                Some(literal) => text += self.types.spelling(literal.text),
                None => joined.extend([
                    self.types.literal(Primitive::String, &std::mem::take(&mut text)),
                    piece,
                ]),
            }
        }
        let last = self.types.literal(Primitive::String, &text);
        if joined.is_empty() {
            return last;
        }
        joined.push(last);
        let list = self.types.list(&joined);
        self.types.add(Type::Template(list))
    }

    /// Each hole of a template with the part of a string that it takes, if the string fits its texts.
    pub(super) fn split_by_template(
        &mut self,
        string: Ty,
        template: List,
    ) -> Option<Vec<(Ty, Ty)>> {
        let spell = |it: Ty| self.types.as_literal(it).map(|it| self.types.spelling(it.text));
        let pieces = self.types.slice(template);
        let (first, last) = (spell(*pieces.first()?)?, spell(*pieces.last()?)?);
        let mut rest = spell(string)?.strip_prefix(first)?.strip_suffix(last)?;
        let mut taken = Vec::new();
        for (index, pair) in pieces[1..].chunks_exact(2).enumerate() {
            let (part, after) = match spell(pair[1])? {
                _ if index + 1 == pieces.len() / 2 => (rest, ""),
                "" => rest.split_at(rest.chars().next()?.len_utf8()),
                text => rest.split_once(text)?,
            };
            taken.push((pair[0], part.to_owned()));
            rest = after;
        }
        Some(
            taken
                .into_iter()
                .map(|(hole, part)| (hole, self.types.literal(Primitive::String, &part)))
                .collect(),
        )
    }

    pub(super) fn intrinsic(&mut self, intrinsic: Intrinsic, operand: Ty) -> Ty {
        if self.types.has_parameters(operand) {
            return self.types.add(Type::Intrinsic(intrinsic, operand));
        }
        self.map_parts(operand, |this, part| {
            let Some(literal) = this.types.as_literal(part) else { return part };
            let text = this.types.spelling(literal.text);
            let (first, rest) = text.split_at(text.chars().next().map_or(0, char::len_utf8));
            let changed = match intrinsic {
                Intrinsic::NoInfer => return part,
                Intrinsic::Uppercase => text.to_uppercase(),
                Intrinsic::Lowercase => text.to_lowercase(),
                Intrinsic::Capitalize => first.to_uppercase() + rest,
                Intrinsic::Uncapitalize => first.to_lowercase() + rest,
            };
            this.types.literal(Primitive::String, &changed)
        })
    }
}
