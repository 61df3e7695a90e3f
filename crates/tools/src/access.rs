//! What a package or a global may get at that the code which uses it does not name.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// Of an object that it is given, it calls only the [protocols](is_protocol_method).
    Nothing,
    /// It may call any method of an object that it is given.
    Methods,
    /// It reads files by their paths.
    Files,
    /// It runs code that it finds by a path, a command or a string.
    Code,
}

/// The modules of Node are named without `node:`. See <https://nodejs.org/api/>.
const PACKAGES: [(Access, &str); 3] = [
    (
        Access::Nothing,
        "@jest/globals @std/assert @std/expect assert async_hooks buffer bun:test chai crypto os path perf_hooks querystring test timers url vitest zlib",
    ),
    (Access::Files, "fast-glob fs fs-extra glob globby graceful-fs tinyglobby"),
    (Access::Code, "child_process cross-spawn execa jiti module tinyexec vm zx"),
];

/// See <https://docs.deno.com/api/deno/> and <https://bun.sh/reference>.
const GLOBALS: [(Access, &str); 3] = [
    (Access::Code, "Bun.$ Bun.spawn Bun.spawnSync Deno.Command Deno.run"),
    (
        Access::Files,
        "Bun.Glob Bun.file Deno.open Deno.readDir Deno.readDirSync Deno.readFile Deno.readFileSync Deno.readTextFile Deno.readTextFileSync",
    ),
    (
        Access::Methods,
        "Object.getOwnPropertyDescriptors Object.getOwnPropertyNames Reflect.ownKeys",
    ),
];

/// The methods that a global's constructor calls on the object that it is given. See the Proxy
/// handlers of ECMA-262, and <https://streams.spec.whatwg.org/>.
const HANDLERS: [(&str, &str); 4] = [
    (
        "Proxy",
        "apply construct defineProperty deleteProperty get getOwnPropertyDescriptor getPrototypeOf has isExtensible ownKeys preventExtensions set setPrototypeOf",
    ),
    ("ReadableStream", "autoAllocateChunkSize cancel highWaterMark pull size start type"),
    ("TransformStream", "cancel flush highWaterMark size start transform"),
    ("WritableStream", "abort close highWaterMark size start write"),
];

/// What the language, the DOM and the test runners ask of any object: to convert, await, iterate,
/// print or compare it, or to hand it an event.
const PROTOCOLS: &str = "acceptNode asymmetricMatch cause equals handleEvent inspect length message name next return size stack \
    then throw toAsymmetricMatcher toISOString toJSON toLocaleString toString valueOf";

fn find(table: &[(Access, &str)], name: &str) -> Option<Access> {
    table.iter().find(|it| it.1.split(' ').any(|it| it == name)).map(|it| it.0)
}

pub fn package_access(package: &str) -> Access {
    find(&PACKAGES, package.trim_start_matches("node:")).unwrap_or(Access::Methods)
}

/// That of `global.member`.
pub fn global_access(global: &str, member: &str) -> Access {
    match global {
        "Bun" | "Deno" | "Object" | "Reflect" => find(&GLOBALS, &format!("{global}.{member}")),
        _ => None,
    }
    .unwrap_or(Access::Nothing)
}

pub fn handler_methods(global: &str) -> impl Iterator<Item = &'static str> {
    HANDLERS.iter().filter(move |it| it.0 == global).flat_map(|it| it.1.split(' '))
}

pub fn is_protocol_method(name: &str) -> bool {
    PROTOCOLS.split(' ').any(|it| it == name)
}
