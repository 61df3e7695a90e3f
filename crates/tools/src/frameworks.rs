//! The files, exports and methods that frameworks and the platform find by their names.

/// A framework that starts from files which nothing imports.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Framework {
    pub(crate) name: &'static str,
    /// It is in use in a folder whose `package.json` has one of these dependencies,
    pub(crate) packages: &'static [&'static str],
    /// or that has a file which matches this.
    pub(crate) config: &'static str,
    /// Each alias that it brings, with its folder.
    pub(crate) aliases: &'static [(&'static str, &'static str)],
    /// The first that matches a file decides.
    files: &'static [Files],
}

/// A glob without its extension, what the path means, and the exports that are looked up.
type Files = (&'static str, Path, &'static str);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Path {
    Route,
    Fixed,
}

use Path::{Fixed, Route};

const NEXT_SEGMENT: &str = "default config dynamic dynamicParams fetchCache generateImageMetadata \
    generateMetadata generateSitemaps generateStaticParams generateViewport maxDuration metadata \
    preferredRegion revalidate runtime viewport alt size contentType \
    GET HEAD POST PUT PATCH DELETE OPTIONS";
const NEXT_PAGE: &str =
    "default config getServerSideProps getStaticPaths getStaticProps reportWebVitals runtime";
const KIT_ROUTE: &str = "load actions entries prerender csr ssr trailingSlash config fallback \
    snapshot GET HEAD POST PUT PATCH DELETE OPTIONS";
const KIT_HOOKS: &str =
    "handle handleFetch handleError handleValidationError init reroute transport";
const ROUTE_MODULE: &str = "default loader clientLoader action clientAction middleware \
    clientMiddleware ErrorBoundary HydrateFallback Layout headers handle links meta shouldRevalidate";
const ASTRO_PAGE: &str =
    "default getStaticPaths prerender partial ALL GET HEAD POST PUT PATCH DELETE OPTIONS";

const EXTENSIONS: [&str; 13] =
    ["js", "jsx", "ts", "tsx", "mjs", "mts", "cjs", "cts", "vue", "svelte", "astro", "md", "mdx"];

#[rustfmt::skip]
pub(crate) const FRAMEWORKS: [Framework; 6] = [
    // https://nextjs.org/docs/app/api-reference/file-conventions
    Framework { name: "Next.js", packages: &["next"], config: "next.config.*", aliases: &[], files: &[
        ("{,src/}app/**/{page,layout,route,template,default,loading,error,global-error,not-found,forbidden,unauthorized}", Route, NEXT_SEGMENT),
        ("{,src/}app/**/{icon,apple-icon,opengraph-image,twitter-image,sitemap,robots,manifest}", Route, NEXT_SEGMENT),
        ("{,src/}pages/**/*", Route, NEXT_PAGE),
        ("{,src/}{middleware,proxy}", Fixed, "default middleware proxy config"),
        ("{,src/}instrumentation{,-client}", Fixed, "register onRequestError onRouterTransitionStart"),
        ("{,src/}mdx-components", Fixed, "useMDXComponents"),
    ] },
    // https://svelte.dev/docs/kit/project-structure, https://svelte.dev/docs/kit/hooks
    Framework { name: "SvelteKit", packages: &["@sveltejs/kit"], config: "", aliases: &[("$lib", "src/lib")], files: &[
        ("src/routes/**/+*", Route, KIT_ROUTE),
        ("src/hooks{,.server,.client}", Fixed, KIT_HOOKS),
        ("src/params/*", Fixed, "match"),
        ("src/{service-worker,service-worker/index,instrumentation.server}", Fixed, ""),
    ] },
    // https://reactrouter.com/start/framework/route-module, https://reactrouter.com/how-to/file-route-conventions
    Framework { name: "React Router", packages: &["@react-router/dev", "@remix-run/dev"], config: "react-router.config.*", aliases: &[], files: &[
        ("app/routes/{*,*/route,*/index}", Route, ROUTE_MODULE),
        ("app/root", Fixed, ROUTE_MODULE),
        ("app/{routes,entry.client,entry.server}", Fixed, "default streamTimeout handleDataRequest handleError"),
    ] },
    // https://docs.astro.build/en/reference/routing-reference, https://docs.astro.build/en/guides/endpoints
    Framework { name: "Astro", packages: &["astro"], config: "astro.config.*", aliases: &[], files: &[
        ("src/pages/**/[!_]*", Route, ASTRO_PAGE),
        ("src/middleware{,/index}", Fixed, "onRequest"),
        ("src/actions{,/index}", Fixed, "server"),
        ("src/content{.,/}config", Fixed, "collections"),
    ] },
    // https://nuxt.com/docs/directory-structure
    Framework { name: "Nuxt", packages: &["nuxt"], config: "nuxt.config.*", aliases: &[], files: &[
        ("{pages,app/pages,server/api,server/routes}/**/*", Route, "default"),
        ("{,app/,server/}{layouts,middleware,plugins}/*", Fixed, "default"),
        ("{,app/}{app,error,app.config}", Fixed, "default"),
        ("modules/{*,*/index}", Fixed, "default"),
    ] },
    // https://create-react-app.dev/docs/folder-structure
    Framework { name: "Create React App", packages: &["react-scripts"], config: "", aliases: &[], files: &[
        ("src/index", Fixed, ""),
    ] },
];

/// What a framework makes of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Convention {
    pub framework: &'static str,
    /// Whether its path is its URL. Otherwise it is only sought under a fixed name.
    pub is_route: bool,
    names: &'static str,
}

impl Convention {
    /// Whether the framework asks the file for an export of this name.
    pub fn looks_up(self, export: &str) -> bool {
        self.names.split(' ').any(|it| it == export)
    }
}

impl Framework {
    /// What it makes of the file at `way` from its folder.
    pub(crate) fn convention(&self, way: &str) -> Option<Convention> {
        let (stem, _) = way.rsplit_once('.').filter(|it| EXTENSIONS.contains(&it.1))?;
        let &(_, path, names) = self.files.iter().find(|it| fast_glob::glob_match(it.0, stem))?;
        Some(Convention { framework: self.name, is_route: path == Route, names })
    }
}

/// Who calls the members of a class by their names, the package that shows it to be in use, and
/// the names.
#[rustfmt::skip]
pub(crate) const MEMBERS: [(&str, &str, &str); 4] = [
    // https://developer.mozilla.org/en-US/docs/Web/API/Web_components/Using_custom_elements
    ("the browser", "", "connectedCallback disconnectedCallback connectedMoveCallback adoptedCallback \
        attributeChangedCallback observedAttributes formAssociated formAssociatedCallback \
        formDisabledCallback formResetCallback formStateRestoreCallback"),
    // https://react.dev/reference/react/Component
    ("React", "react", "contextType defaultProps displayName propTypes getDerivedStateFromError \
        getDerivedStateFromProps"),
    // https://angular.dev/guide/components/lifecycle
    ("Angular", "@angular/core", "ngOnChanges ngOnInit ngDoCheck ngAfterContentInit \
        ngAfterContentChecked ngAfterViewInit ngAfterViewChecked ngOnDestroy"),
    // https://docs.nestjs.com/fundamentals/lifecycle-events
    ("NestJS", "@nestjs/common", "onModuleInit onApplicationBootstrap onModuleDestroy \
        beforeApplicationShutdown onApplicationShutdown"),
];
