//! Compiles and runs the programs in docs/tasks.md, with the crates that they use.
//! `tests/recipes` does the same for the pages whose code is not a whole program.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/tasks.md")]
struct Tasks;

#[test]
fn the_manual_shows_the_build_script_that_made_its_picture() {
    assert!(include_str!("../../../docs/tasks.md").contains(include_str!("../picture.rs")));
}
