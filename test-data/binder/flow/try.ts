function f() {
  try { a = 1; if (b) return; c = 2; } catch { caught; } finally { cleanup; }
  after;
}
