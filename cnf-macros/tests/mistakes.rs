//! The macro's errors and warnings. trybuild builds every dev-dependency again, and this crate has few.

/// Every diagnostic, as rustc shows it. `TRYBUILD=overwrite` takes the present output as right.
#[rustversion::attr(not(stable(1.95)), ignore = "the expected output is that of Rust 1.95")]
#[test]
fn mistakes_are_reported_where_they_are() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
