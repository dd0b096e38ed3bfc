//! From the bytes of a file to its text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::FileError;

const MEGABYTE: u64 = 1 << 20;

/// Reads a text file of at most `limit_mb` megabytes (2²⁰ bytes each), as [`decode`] does.
pub fn read_text(path: &Path, limit_mb: u64) -> Result<String, FileError> {
    let unreadable = |error: io::Error| FileError::new(path, format!("cannot read it: {error}"));
    let too_large = || {
        FileError::new(
            path,
            format!("it is larger than the limit of {limit_mb} MB"),
        )
    };
    let limit = limit_mb.saturating_mul(MEGABYTE);

    let file = File::open(path).map_err(unreadable)?;
    if file.metadata().map_err(unreadable)?.len() > limit {
        return Err(too_large());
    }
    // A pipe has no length to check beforehand.
    let mut bytes = Vec::new();
    let mut bounded = file.take(limit.saturating_add(1));
    if bounded.read_to_end(&mut bytes).map_err(unreadable)? as u64 > limit {
        return Err(too_large());
    }
    decode(&bytes).map_err(|cause| FileError::new(path, cause))
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends every line with `\n`.
///
/// The error says why the bytes are not such text.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err("it is UTF-32; save it as UTF-8".to_owned());
        }
        // With no mark, the zero half of a first ASCII character gives the byte order.
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes)?,
    };
    let text = text.trim_start_matches('\u{FEFF}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let valid = &bytes[..error.valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        match error.error_len() {
            None => format!("it is cut short, inside a character on line {line}"),
            Some(_) => format!("line {line} is neither UTF-8 nor UTF-16; save the file as UTF-8"),
        }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err("it is cut short, inside a UTF-16 character".to_owned());
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|error| format!("it is not valid UTF-16: {error}"))
}
