//! Compiles and runs the programs in docs/tasks.md, with the crates that they use.
//! `tests/recipes` does the same for the pages whose code is not a whole program.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tasks.md")]
struct Tasks;
