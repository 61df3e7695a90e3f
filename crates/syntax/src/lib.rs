//! Internal to tsbind: TypeScript and JavaScript text to a lossless syntax tree.
