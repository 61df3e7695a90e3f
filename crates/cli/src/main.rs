//! The `tsbind` binary.

fn main() {}
