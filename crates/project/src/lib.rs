//! Internal to tsbind: which files form a TypeScript program.
