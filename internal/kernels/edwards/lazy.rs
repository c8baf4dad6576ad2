//! Public data that is built on first use. No twin: TypeScript has `??=`.

#![allow(unsafe_code)]

use core::cell::{Cell, UnsafeCell};

pub struct Lazy<T> {
    started: Cell<bool>,
    built: Cell<bool>,
    value: UnsafeCell<T>,
}

// SAFETY: without the `atomics` feature a module has one thread, so nothing races on the cells.
#[cfg(not(target_feature = "atomics"))]
unsafe impl<T: Send + Sync> Sync for Lazy<T> {}

impl<T> Lazy<T> {
    /// If `blank` is all zeros, it takes no room in the module.
    pub const fn new(blank: T) -> Self {
        Self { started: Cell::new(false), built: Cell::new(false), value: UnsafeCell::new(blank) }
    }

    pub fn get(&self, build: impl FnOnce(&mut T)) -> &T {
        if !self.built.get() {
            assert!(!self.started.replace(true));
            // SAFETY: this runs once, before any other reference to the value is made.
            build(unsafe { &mut *self.value.get() });
            self.built.set(true);
        }
        // SAFETY: the value never changes again.
        unsafe { &*self.value.get() }
    }
}
