//! The `cnfc` command.

fn main() {}
