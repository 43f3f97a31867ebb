//! The chips' side of the wire.
