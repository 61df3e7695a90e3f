enum Apart { "\ud800", "\udc00", "\ufffd", "\\ud800", "\ud800\udc00" }
enum Same { "\ud800", "\u{D800}" }
