//! glibc's allocator, with fewer page faults. Keeping freed memory takes 5% to 10% off a check, and
//! huge pages take up to a tenth more, for a megabyte or two of memory on each busy thread.

#![expect(unsafe_code, reason = "see the header")]

use std::alloc::{GlobalAlloc, Layout, System};

/// How much a heap grows at once, and so about how far it reaches past its last block.
const GROWTH: usize = 16 << 20;
const HUGE_PAGE: usize = 2 << 20;
/// Blocks this large come often enough to follow a heap, and seldom enough for a system call each.
const LARGE: usize = 64 << 10;

/// glibc would give each large file's memory back to the kernel, and fault it in again for the next.
pub(super) fn keep_freed_memory() {
    // SAFETY: `mallopt` takes plain numbers, and no other thread has started.
    unsafe {
        libc::mallopt(libc::M_TOP_PAD, GROWTH as i32);
        libc::mallopt(libc::M_MMAP_THRESHOLD, GROWTH as i32);
    }
}

/// Asks for huge pages ahead of each heap, which glibc does only if a variable in the environment
/// says so. A heap's first pages stay small, so a thread with little to do wastes nothing.
pub(super) struct WithHugePages;

#[inline]
fn advise_past(block: *mut u8, size: usize) -> *mut u8 {
    if size >= LARGE && !block.is_null() {
        let ahead = block.map_addr(|start| (start + size).next_multiple_of(HUGE_PAGE));
        // SAFETY: this advice changes no content, and is refused for what is not mapped.
        unsafe { libc::madvise(ahead.cast(), GROWTH, libc::MADV_HUGEPAGE) };
    }
    block
}

// SAFETY: each method passes its arguments to `System` and returns its block, so the caller's
// promises and `System`'s are the same.
#[expect(clippy::undocumented_unsafe_blocks, reason = "the comment above covers them")]
unsafe impl GlobalAlloc for WithHugePages {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advise_past(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advise_past(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advise_past(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
