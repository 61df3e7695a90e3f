//! `\p{…}`: the Unicode properties that ECMAScript knows, each spelt exactly as Unicode spells it.

use tsbind_rules::Rule as R;
use unicode_script::Script;

use super::reader::{Atom, PatternMode, Reader};
use crate::SyntaxKind as K;

const GENERAL_CATEGORIES: &str = "\
    L Letter LC Cased_Letter Lu Uppercase_Letter Ll Lowercase_Letter Lt Titlecase_Letter \
    Lm Modifier_Letter Lo Other_Letter M Mark Combining_Mark Mn Nonspacing_Mark Mc Spacing_Mark \
    Me Enclosing_Mark N Number Nd Decimal_Number digit Nl Letter_Number No Other_Number \
    P Punctuation punct Pc Connector_Punctuation Pd Dash_Punctuation Ps Open_Punctuation \
    Pe Close_Punctuation Pi Initial_Punctuation Pf Final_Punctuation Po Other_Punctuation \
    S Symbol Sm Math_Symbol Sc Currency_Symbol Sk Modifier_Symbol So Other_Symbol \
    Z Separator Zs Space_Separator Zl Line_Separator Zp Paragraph_Separator \
    C Other Cc Control cntrl Cf Format Cs Surrogate Co Private_Use Cn Unassigned";

const BINARY: &str = "\
    Any Assigned ASCII ASCII_Hex_Digit AHex Alphabetic Alpha Bidi_Control Bidi_C Bidi_Mirrored \
    Bidi_M Case_Ignorable CI Cased Changes_When_Casefolded CWCF Changes_When_Casemapped CWCM \
    Changes_When_Lowercased CWL Changes_When_NFKC_Casefolded CWKCF Changes_When_Titlecased CWT \
    Changes_When_Uppercased CWU Dash Default_Ignorable_Code_Point DI Deprecated Dep Diacritic Dia \
    Emoji Emoji_Component EComp Emoji_Modifier EMod Emoji_Modifier_Base EBase Emoji_Presentation \
    EPres Extended_Pictographic ExtPict Extender Ext Grapheme_Base Gr_Base Grapheme_Extend Gr_Ext \
    Hex_Digit Hex IDS_Binary_Operator IDSB IDS_Trinary_Operator IDST ID_Continue IDC ID_Start IDS \
    Ideographic Ideo Join_Control Join_C Logical_Order_Exception LOE Lowercase Lower Math \
    Noncharacter_Code_Point NChar Pattern_Syntax Pat_Syn Pattern_White_Space Pat_WS \
    Quotation_Mark QMark Radical Regional_Indicator RI Sentence_Terminal STerm Soft_Dotted SD \
    Terminal_Punctuation Term Unified_Ideograph UIdeo Uppercase Upper Variation_Selector VS \
    White_Space WSpace space XID_Continue XIDC XID_Start XIDS";

const OF_STRINGS: &str = "\
    Basic_Emoji Emoji_Keycap_Sequence RGI_Emoji RGI_Emoji_Flag_Sequence \
    RGI_Emoji_Modifier_Sequence RGI_Emoji_Tag_Sequence RGI_Emoji_ZWJ_Sequence";

/// The names of scripts that `unicode-script` leaves out.
const OTHER_SCRIPTS: &str = "Qaac Qaai Hrkt Katakana_Or_Hiragana Zzzz Unknown";

fn is_among(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

fn is_script(name: &str) -> bool {
    Script::from_full_name(name).or(Script::from_short_name(name)).is_some()
        || is_among(OTHER_SCRIPTS, name)
}

/// Reads on from `\p{` or, if `is_negated`, from `\P{`.
pub(super) fn read(reader: &mut Reader<'_>, backslash: usize, is_negated: bool) -> Atom {
    let is_word = |it: char| it.is_ascii_alphanumeric() || it == '_';
    let start = reader.offset;
    let name = reader.eat_while(is_word);
    let has_value = reader.peek() == Some('=');
    let is_of_strings = !has_value && is_among(OF_STRINGS, name);
    let is_value: Option<fn(&str) -> bool> = match name {
        "General_Category" | "gc" => Some(|value| is_among(GENERAL_CATEGORIES, value)),
        "Script" | "sc" | "Script_Extensions" | "scx" => Some(is_script),
        _ => None,
    };
    let rule = match (has_value, name) {
        (true, "") => Some(R::MissingPropertyName),
        (true, _) => is_value.is_none().then_some(R::UnknownPropertyName),
        (false, "") => Some(R::MissingProperty),
        _ if is_of_strings && reader.mode != PatternMode::Sets => {
            Some(R::StringPropertyWithoutFlag)
        }
        _ if is_of_strings => is_negated.then_some(R::NegatedStrings),
        _ if is_among(GENERAL_CATEGORIES, name) || is_among(BINARY, name) => None,
        _ => Some(R::UnknownProperty),
    };
    rule.into_iter().for_each(|it| reader.error(it, start));
    if reader.eat("=") {
        let start = reader.offset;
        match reader.eat_while(is_word) {
            "" => reader.error(R::MissingPropertyValue, start),
            value if is_value.is_some_and(|test| !test(value)) => {
                reader.error(R::UnknownPropertyValue, start);
            }
            _ => {}
        }
    }
    reader.expect(K::CloseBraceToken);
    if !reader.is_strict() {
        reader.error(R::PropertyWithoutFlag, backslash);
    }
    if is_of_strings && rule.is_none() { Atom::Strings } else { Atom::Set }
}
