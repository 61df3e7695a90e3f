//! What HTML and SVG say of their elements.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

const HTML: &str = "a abbr address area article aside audio b base bdi bdo blockquote body br \
    button canvas caption cite code col colgroup data datalist dd del details dfn dialog div dl dt \
    em embed fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr html i \
    iframe img input ins kbd label legend li link main map mark menu meta meter nav noscript object \
    ol optgroup option output p param picture pre progress q rp rt ruby s samp script section \
    select slot small source span strong style sub summary sup table tbody td template textarea \
    tfoot th thead time title tr track u ul var video wbr";
const SVG: &str = "animate animateMotion animateTransform circle clipPath defs desc ellipse \
    feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting \
    feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight \
    feSpecularLighting feSpotLight feTile feTurbulence filter foreignObject g image line \
    linearGradient marker mask metadata mpath path pattern polygon polyline radialGradient rect set \
    stop svg switch symbol text textPath tspan use view";
const MATH: &str = "annotation math menclose merror mfrac mi mmultiscripts mn mo mover mpadded \
    mphantom mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr \
    munder munderover semantics";

/// Whether the browser knows the element, so that it is no component.
pub(crate) fn is_native(tag: &str) -> bool {
    static TAGS: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| [HTML, SVG, MATH].into_iter().flat_map(|it| it.split(' ')).collect());
    TAGS.contains(tag)
}

/// Whether the element has no content and no closing tag.
#[rustfmt::skip]
pub(crate) fn is_void(tag: &str) -> bool {
    matches!(
        tag,
        "area" | "base" | "br" | "col" | "command" | "embed" | "hr" | "img" | "input" | "keygen"
            | "link" | "meta" | "param" | "source" | "track" | "wbr"
    )
}

/// Whether the closing tag may be left out.
#[rustfmt::skip]
pub(crate) fn closes_by_itself(tag: &str) -> bool {
    matches!(
        tag,
        "colgroup" | "dd" | "dt" | "li" | "optgroup" | "option" | "p" | "rp" | "rt" | "tbody" | "td"
            | "tfoot" | "th" | "thead" | "tr"
    )
}

/// Whether the content is another language, in which `<` and `{` mean nothing to the markup.
pub(crate) fn is_raw(tag: &str) -> bool {
    matches!(tag, "script" | "style")
}
