//! Any text or path as one word of a POSIX shell's command.

use std::borrow::Cow;

use crate::escape::is_unprintable;

/// `text` as one word of a POSIX shell's command, quoted only if it has to be.
///
/// Control characters are spelt out for `printf`, so that the command can be shown and copied.
pub fn shell_word(text: &str) -> Cow<'_, str> {
    shell_bytes(text.as_bytes())
}

/// As [`shell_word`], for bytes that need not be UTF-8, such as those of a path.
pub(crate) fn shell_bytes(bytes: &[u8]) -> Cow<'_, str> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:+".contains(c);
    match str::from_utf8(bytes) {
        Ok(text) if !text.is_empty() && text.chars().all(is_plain) => Cow::Borrowed(text),
        Ok(text) if !text.contains(is_unprintable) => {
            Cow::Owned(format!("'{}'", text.replace('\'', r"'\''")))
        }
        _ => Cow::Owned(through_printf(bytes)),
    }
}

/// `$'…'` would be shorter, but dash, the `sh` of Debian and Ubuntu, does not have it.
fn through_printf(bytes: &[u8]) -> String {
    let breaks = bytes.iter().rev().take_while(|&&b| b == b'\n').count();
    let spell = |(place, &byte): (usize, &u8)| match byte {
        b'\n' => r"\n".to_owned(),
        b'\\' => r"\\".to_owned(),
        b'%' => "%%".to_owned(),
        // A leading dash would be an option of `printf`.
        b' '..=b'~' if byte != b'\'' && (place, byte) != (0, b'-') => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    let body = bytes[..bytes.len() - breaks].iter().enumerate();
    let format: String = body.map(spell).collect();
    // `$(…)` drops line breaks at its end. A shell's `IFS` is a space, a tab and a line break.
    format!("\"$(printf '{format}'){}\"", "${IFS#??}".repeat(breaks))
}
