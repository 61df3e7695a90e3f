//! The binder of a TypeScript compiler: symbols, scopes, flow and modules, incrementally.
