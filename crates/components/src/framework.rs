//! The frameworks, and the names that each gives to code without an import.

use tsbind_syntax::SyntaxKind as K;
use tsbind_syntax::flat::Node;

/// The language of a component's file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Framework {
    Vue,
    Svelte,
    Astro,
}

const VUE_MACROS: &str =
    "defineEmits defineExpose defineModel defineOptions defineProps defineSlots withDefaults";
const SVELTE_RUNES: &str = "$bindable $derived $effect $host $inspect $props $state";
/// The members of runes, which are runes too.
const SVELTE_RUNE_MEMBERS: &str = "by deep eager id pending pre raw root snapshot trace tracking";
const SVELTE_GLOBALS: &str = "$$Generic $$props $$restProps $$slots svelteHTML";
const ASTRO_GLOBALS: &str = "Astro Fragment astroHTML";

/// The only globals that a Vue template can reach.
const VUE_TEMPLATE_GLOBALS: &str = "Array BigInt Boolean Date Error Infinity Intl JSON Map Math \
    NaN Number Object RegExp Set String Symbol console decodeURI decodeURIComponent encodeURI \
    encodeURIComponent isFinite isNaN parseFloat parseInt undefined";

impl Framework {
    /// The framework whose component the file is.
    #[inline]
    pub fn from_path(path: &str) -> Option<Framework> {
        [Framework::Vue, Framework::Svelte, Framework::Astro]
            .into_iter()
            .find(|framework| path.ends_with(framework.extension()))
    }

    /// Whether the compiler itself reads what a component declares under this name.
    pub fn reads(self, name: &str) -> bool {
        match self {
            Framework::Vue => false,
            Framework::Svelte => matches!(name, "$$Props" | "$$Events" | "$$Slots"),
            Framework::Astro => name == "Props",
        }
    }

    /// Whether the compiler reads a variable that gets its value from this function, as in
    /// `const props = defineProps()`.
    pub fn reads_result_of(self, function: &str) -> bool {
        self == Framework::Vue && lists(VUE_MACROS, function)
    }

    /// With its dot.
    #[inline]
    pub fn extension(self) -> &'static str {
        match self {
            Framework::Vue => ".vue",
            Framework::Svelte => ".svelte",
            Framework::Astro => ".astro",
        }
    }
}

/// Whether a framework's compiler gives the file at `path` this name, declared or not.
pub fn provides(path: &str, name: &str) -> bool {
    match Framework::from_path(path) {
        Some(Framework::Vue) => lists(VUE_MACROS, name),
        Some(Framework::Svelte) => lists(SVELTE_RUNES, name) || lists(SVELTE_GLOBALS, name),
        Some(Framework::Astro) => lists(ASTRO_GLOBALS, name),
        // `cart.svelte.ts` and `cart.svelte.test.ts` may use runes.
        None => {
            let file_name = path.rsplit('/').next().unwrap_or(path);
            file_name.contains(".svelte.") && lists(SVELTE_RUNES, name)
        }
    }
}

/// Whether the name is the callee of a rune, as in `$state(0)` and `$state.raw(0)`. Otherwise
/// `$state` reads a store.
pub fn is_rune(name: Node<'_>) -> bool {
    let is_member = |it: &Node<'_>| {
        it.kind() == K::PropertyAccessExpression
            && it.name().is_some_and(|it| lists(SVELTE_RUNE_MEMBERS, it.text()))
    };
    let callee = name.parent().filter(is_member).unwrap_or(name);
    let call = callee.parent().and_then(Node::as_call_expression);
    lists(SVELTE_RUNES, name.text()) && call.is_some_and(|it| it.expression() == Some(callee))
}

/// Whether a name that a Vue component does not declare is a global in its template. Any other,
/// such as `name` or `open`, is a property of the instance.
pub fn is_vue_global(name: &str) -> bool {
    lists(VUE_TEMPLATE_GLOBALS, name)
}

pub(crate) fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}
