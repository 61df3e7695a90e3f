//! Internal to tsbind: the symbols, scopes, references and flow graph of one file.
