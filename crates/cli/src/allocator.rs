//! The allocator. A check binds one file after another, and keeps little of each.
//!
//! glibc's allocator joins the blocks that are freed and hands them out again in other sizes. That
//! takes a quarter less memory than mimalloc's classes of sizes, and no more time. The allocators of
//! other systems have not been measured, and some are known to be slow.

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Has glibc keep what is freed. It would give each large file's memory back to the kernel, and take
/// page faults to get it again for the next, which costs a check 5% to 10%.
pub(crate) fn tune() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code, reason = "these settings have no safe interface")]
    // SAFETY: `mallopt` takes plain numbers, and `main` calls this before it starts any thread.
    unsafe {
        libc::mallopt(libc::M_TOP_PAD, 8 << 20);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 16 << 20);
    }
}
