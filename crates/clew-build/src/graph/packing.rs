//! Literals and texts as they are kept in temporary files.

use std::io;

use clew_index::Literal;

/// Replaces `bytes` with a literal in the form that is sorted: its tag, a byte that UTF-8 never holds, and its text.
pub(crate) fn pack_literal(bytes: &mut Vec<u8>, tag: &str, lexical: &[u8]) {
    bytes.clear();
    bytes.extend_from_slice(tag.as_bytes());
    bytes.push(0xff);
    bytes.extend_from_slice(lexical);
}

pub(crate) fn unpack_literal(bytes: &[u8]) -> io::Result<Literal<'_>> {
    let mut parts = bytes.splitn(2, |&byte| byte == 0xff);
    let mut part = || text(parts.next().unwrap_or_default());
    Ok(Literal { tag: part()?, lexical: part()? })
}

/// Text that has come back from a temporary file.
pub(crate) fn text(bytes: &[u8]) -> io::Result<&str> {
    str::from_utf8(bytes).map_err(io::Error::other)
}
