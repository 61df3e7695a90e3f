//! Recursion that outgrows the thread's stack.

/// What a caller may use between two calls of [`ensure_stack`].
#[cfg(not(target_family = "wasm"))]
const RED_ZONE: usize = 256 * 1024;
#[cfg(not(target_family = "wasm"))]
const SEGMENT: usize = 4 * 1024 * 1024;

/// Runs `body`, on a new stack segment if little of the current one is left.
///
/// Call it in every cycle of a recursion over a tree, or once in a few levels of it: it leaves
/// 256 KiB for the frames up to the next call. It costs a read of a thread-local.
///
/// In WebAssembly it only runs `body`. Calls use the host's stack there, which nothing can grow, so
/// the limits on nesting are lower instead.
#[inline]
pub fn ensure_stack<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    let body = || stacker::maybe_grow(RED_ZONE, SEGMENT, body);
    body()
}
