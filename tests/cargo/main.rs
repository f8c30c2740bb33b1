//! Cargo files as people save them, read through a job as a user's would be.

mod columns;
mod counts;
mod doubts;
mod handling;
mod limits;
mod numbers;
mod or_library;
mod orders;
mod properties;
mod rows;
mod support;
mod text_files;
mod workbooks;
mod xlsx;
