//! The GC9A01A.
