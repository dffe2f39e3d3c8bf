//! The procedural macro behind `cnf-grammar`.
