//! The allocator. A check binds one file after another, and keeps little of each.
//!
//! glibc's allocator joins the blocks that are freed and hands them out again in other sizes. That
//! takes a quarter less memory than mimalloc's classes of sizes, and no more time. The allocators of
//! other systems have not been measured, and some are known to be slow.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[global_allocator]
static ALLOCATOR: glibc::WithHugePages = glibc::WithHugePages;

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Must be called before any thread starts.
pub(crate) fn tune() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    glibc::keep_freed_memory();
}
