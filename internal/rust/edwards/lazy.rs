//! Tables of public data that are built on first use.

#![allow(unsafe_code)]

use super::point::Addend;
use core::cell::{Cell, UnsafeCell};

pub struct LazyTable<const ROWS: usize, const ENTRIES: usize> {
    started: Cell<bool>,
    built: Cell<bool>,
    rows: UnsafeCell<[[Addend; ENTRIES]; ROWS]>,
}

// SAFETY: the module's memory is not shared, so there is only one thread.
unsafe impl<const ROWS: usize, const ENTRIES: usize> Sync for LazyTable<ROWS, ENTRIES> {}

impl<const ROWS: usize, const ENTRIES: usize> LazyTable<ROWS, ENTRIES> {
    /// All zeros, which take no room in the module.
    pub const fn new() -> Self {
        // SAFETY: zeros are a value of `bool` and of `v128`.
        unsafe { core::mem::zeroed() }
    }

    pub fn get(
        &self,
        build: impl FnOnce(&mut [[Addend; ENTRIES]; ROWS]),
    ) -> &[[Addend; ENTRIES]; ROWS] {
        if !self.built.get() {
            assert!(!self.started.replace(true));
            // SAFETY: this runs once, before any other reference to the rows is made.
            build(unsafe { &mut *self.rows.get() });
            self.built.set(true);
        }
        // SAFETY: the rows never change again.
        unsafe { &*self.rows.get() }
    }
}
