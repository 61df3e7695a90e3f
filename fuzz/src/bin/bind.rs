//! Parses and binds the input as TypeScript, as TSX, and as JavaScript with its JSDoc.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for name in ["a.ts", "a.tsx", "a.js"] {
        tsbind_fuzz::check_file(tsbind::bind(name, &text).file());
    }
});
