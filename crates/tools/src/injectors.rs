//! The packages whose class decorators have a container make the class, with arguments that it finds
//! by the `design:paramtypes` metadata of the constructor.

/// Each is a package, or a scope with all its packages.
const INJECTORS: [&str; 8] = [
    "@angular/core", // in its just-in-time mode: https://angular.dev/guide/di
    "@n8n/di",       // https://github.com/n8n-io/n8n/tree/master/packages/%40n8n/di
    "@nestjs",       // https://docs.nestjs.com/fundamentals/circular-dependency
    "@tsed/di",      // https://tsed.dev/docs/providers.html
    "injection-js",  // https://github.com/mgechev/injection-js
    "inversify",     // https://inversify.io
    "tsyringe",      // https://github.com/microsoft/tsyringe#circular-dependencies
    "typedi",        // https://github.com/typestack/typedi
];

/// Whether a class decorator that is imported from `specifier` makes the class injectable.
pub fn injects_by_metadata(specifier: &str) -> bool {
    let mut rests = INJECTORS.iter().filter_map(|it| specifier.strip_prefix(it));
    rests.any(|rest| rest.is_empty() || rest.starts_with('/'))
}
