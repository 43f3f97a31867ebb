//! The GC9308.
