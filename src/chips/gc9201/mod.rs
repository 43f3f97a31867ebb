//! The GC9201.
