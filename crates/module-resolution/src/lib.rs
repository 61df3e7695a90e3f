//! Internal to tsbind: what names mean across files.
