//! A Vue file: a list of blocks. Text between them, and blocks of other kinds, hold no code.

mod directive;
pub(crate) mod options;
pub(crate) mod spelling;
mod style;
mod template;

use tsbind_rules::Rule;
use tsbind_syntax::{Role, SyntaxKind as K};

use crate::reader::{Angle, Ending, Reader};
use crate::script::{Phase, Scripts, Tag, foreign_code};

pub(crate) fn read(mut reader: Reader<'_, '_>) {
    let mut scripts = Scripts::default();
    while reader.seek(b"<").is_some() {
        match reader.angle() {
            Angle::Nothing => {}
            Angle::Closing(name) => reader.host.error(Rule::UnopenedElement, name),
            Angle::Opening(name) => {
                let tag = Tag::read(&mut reader, name);
                block(&mut reader, &tag, &mut scripts);
            }
        }
    }
}

fn block(reader: &mut Reader<'_, '_>, tag: &Tag, scripts: &mut Scripts) {
    let is_html = matches!(reader.value_of(&tag.attributes, "lang"), None | Some("" | "html"));
    match reader.slice(&tag.name) {
        "script" => {
            let is_setup = reader.find(&tag.attributes, "setup").is_some();
            let phase = if is_setup { Phase::Instance } else { Phase::Module };
            scripts.read(reader, tag, phase, "generic");
        }
        "template" => {
            let marker = reader.host.mark(tag.name.start - 1);
            if reader.find(&tag.attributes, "src").is_some() {
                foreign_code(reader, tag.name.start..reader.at, Role::Child);
            }
            if !is_html {
                let content = tag.raw_content(reader);
                foreign_code(reader, content, Role::Child);
            } else if tag.ending == Ending::Open {
                template::read(reader, &tag.name);
            }
            reader.host.finish(marker, K::Markup, Role::Statement, reader.at);
        }
        "style" => {
            let content = tag.raw_content(reader);
            style::read(reader, content);
        }
        _ => _ = tag.raw_content(reader),
    }
}
