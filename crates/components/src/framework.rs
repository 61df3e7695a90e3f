//! The frameworks, and the names that each gives to code without an import.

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
const SVELTE_RUNE_MEMBERS: &str = "by eager id pending pre raw root snapshot trace tracking";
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

    /// Whether the compiler itself reads what a component declares as `name` by the code `declaration`.
    pub fn reads(self, name: &str, declaration: &str) -> bool {
        match self {
            // `const props = defineProps()`
            Framework::Vue => VUE_MACROS.split(' ').any(|it| declaration.contains(it)),
            Framework::Svelte => matches!(name, "$$Props" | "$$Events" | "$$Slots"),
            Framework::Astro => name == "Props",
        }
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

/// Whether `name`, with the text `after` it, calls a rune. Otherwise `$state` reads a store.
pub fn is_rune(name: &str, after: &str) -> bool {
    let after = match after.strip_prefix('.') {
        Some(member) => {
            let rest = member.trim_start_matches(char::is_alphanumeric);
            if !lists(SVELTE_RUNE_MEMBERS, &member[..member.len() - rest.len()]) {
                return false;
            }
            rest
        }
        None => after,
    };
    lists(SVELTE_RUNES, name) && after.starts_with(['(', '<'])
}

/// Whether a name that a Vue component does not declare is a global in its template. Any other,
/// such as `name` or `open`, is a property of the instance.
pub fn is_vue_global(name: &str) -> bool {
    lists(VUE_TEMPLATE_GLOBALS, name)
}

pub(crate) fn lists(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}
