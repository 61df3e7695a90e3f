//! The functions of the language and of packages that change nothing but what they return.

/// What a call of such a function does with a function that it is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purity {
    /// It may call it.
    MayCall,
    /// It only keeps it in its result.
    Keeps,
    /// The same, and its result is a decorator that changes only what it decorates.
    Decorates,
}

/// The global objects of ECMA-262 and ECMA-402 that do not reach the host, and those of the URL,
/// Encoding and DOM standards that are only values. `Object` and `Reflect` also have [`CHANGING`] methods.
const GLOBALS: &str = "AbortController AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array \
    Boolean DataView Date Error EvalError Float32Array Float64Array Infinity Int16Array Int32Array Int8Array Intl \
    JSON Map Math NaN Number Object Promise RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError \
    TextDecoder TextEncoder TypeError URIError URL URLSearchParams Uint16Array Uint32Array Uint8Array \
    Uint8ClampedArray WeakMap WeakRef WeakSet atob btoa decodeURI decodeURIComponent encodeURI encodeURIComponent \
    isFinite isNaN parseFloat parseInt structuredClone";

/// The methods of `Object` and `Reflect` that change their first argument.
const CHANGING: &str = "assign defineProperties defineProperty deleteProperty freeze preventExtensions seal set setPrototypeOf";

/// The methods of `Reflect` that ECMA-262 has, and that only look. A polyfill adds others, which keep state.
const REFLECTING: &str = "get getOwnPropertyDescriptor getPrototypeOf has isExtensible ownKeys";

/// The methods of strings, numbers, arrays, collections and patterns that leave their receiver as it is.
const READING: &str = "at charAt charCodeAt codePointAt concat endsWith entries every filter find findIndex findLast \
    findLastIndex flat flatMap forEach has hasOwnProperty includes indexOf join keys lastIndexOf localeCompare map \
    match matchAll normalize padEnd padStart reduce reduceRight repeat replace replaceAll search slice some split \
    startsWith substr substring toFixed toLocaleLowerCase toLocaleUpperCase toLowerCase toReversed toSorted toString \
    toUpperCase trim trimEnd trimStart valueOf values";

/// Each package with the exports that make a value of their arguments.
const PACKAGES: [(&str, &str); 8] = [
    // https://react.dev/reference/react/apis
    ("react", "createContext createElement createRef forwardRef lazy memo"),
    // https://preactjs.com/guide/v10/api-reference
    ("preact", "createContext createElement createRef h"),
    // https://jotai.org/docs/core/atom
    ("jotai", "atom"),
    // https://vuejs.org/api/
    ("vue", "computed defineAsyncComponent defineComponent ref shallowRef"),
    // https://nodejs.org/api/path.html, https://nodejs.org/api/url.html
    ("path", "basename dirname extname join normalize relative resolve"),
    ("node:path", "basename dirname extname join normalize relative resolve"),
    ("url", "fileURLToPath pathToFileURL"),
    ("node:url", "fileURLToPath pathToFileURL"),
];

/// The factories of decorators that only set metadata. See <https://docs.nestjs.com/controllers>.
const DECORATORS: [(&str, &str); 1] = [(
    "@nestjs/common",
    "All Body Catch Controller Delete Get Global Head Header Headers HttpCode Inject Injectable Module Optional Options Param Patch \
     Post Put Query Redirect Req Res SetMetadata UseFilters UseGuards UseInterceptors UsePipes",
)];

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|it| it == name)
}

/// Whether a global is one of the language's, whose calls and whose methods reach nothing outside it.
pub fn is_language_global(name: &str) -> bool {
    lists(GLOBALS, name)
}

/// Whether `owner.method(a, …)` changes `a`, and nothing else.
pub fn changes_first_argument(owner: &str, method: &str) -> bool {
    matches!(owner, "Object" | "Reflect") && lists(CHANGING, method)
}

/// Whether a built-in method of this name leaves its receiver as it is.
pub fn is_reading_method(name: &str) -> bool {
    lists(READING, name)
}

/// `owner` is a global or a package, which is called itself unless there is a `member`.
pub fn purity(owner: &str, member: Option<&str>) -> Option<Purity> {
    match (owner, member) {
        ("Proxy", None) => Some(Purity::Keeps),
        (_, Some(member)) if PACKAGES.iter().any(|it| it.0 == owner && lists(it.1, member)) => {
            Some(Purity::Keeps)
        }
        (_, Some(member)) if DECORATORS.iter().any(|it| it.0 == owner && lists(it.1, member)) => {
            Some(Purity::Decorates)
        }
        (_, Some(member)) if changes_first_argument(owner, member) => None,
        ("Reflect", Some(member)) if !lists(REFLECTING, member) => None,
        _ => is_language_global(owner).then_some(Purity::MayCall),
    }
}
