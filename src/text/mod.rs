//! Text files as people really save them: any common encoding, and errors that name the place.

mod encoding;
mod file;
mod folders;
#[cfg(test)]
pub(crate) mod fuzz;
mod json;
mod lenient;
mod records;
mod toml;
mod wording;

pub(crate) use encoding::decode;
pub(crate) use file::{check_writable, read, write};
pub(crate) use folders::Folders;
pub(crate) use json::{JsonError, json, json_with_nan};
pub(crate) use records::{RECORD_LIMIT, Record, Records, only_object};
pub(crate) use toml::{TomlError, line_of, toml};
pub(crate) use wording::{age, log, nearest, printable, reworded};
