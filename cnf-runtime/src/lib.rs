//! The recognizers that run the tables of `cnf-grammar`.

#![no_std]
