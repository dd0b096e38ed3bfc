//! Splits Rust source into tokens, as far as finding literals and names in it needs.
//!
//! This runs over a whole package in an unoptimised test, so unlike `proc-macro2` it builds no tree
//! and copies no text. It only finds where tokens end, and `litrs` gives the value of a literal. The
//! loops index bytes, since an unoptimised iterator costs several calls for each of them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An identifier, a keyword or a lifetime.
    Name,
    Literal,
    /// One character of punctuation.
    Punct(u8),
    /// A literal or a comment that has no end. No token follows.
    Unterminated,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub start: usize,
    pub end: usize,
}

/// The tokens of a text, without its comments.
pub(crate) struct Tokens<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            bytes: text.as_bytes(),
            position: 0,
        }
    }

    /// The byte at `position`, or 0 past the end.
    fn at(&self, position: usize) -> u8 {
        if position < self.bytes.len() {
            self.bytes[position]
        } else {
            0
        }
    }

    /// The start of the next token, or the end of the text. `None` if a comment has no end.
    fn after_blanks(&self, mut position: usize) -> Option<usize> {
        let (bytes, length) = (self.bytes, self.bytes.len());
        while position < length {
            match bytes[position] {
                b' ' | b'\t'..=b'\r' => position += 1,
                b'/' if self.at(position + 1) == b'/' => {
                    while position < length && bytes[position] != b'\n' {
                        position += 1;
                    }
                }
                b'/' if self.at(position + 1) == b'*' => position = self.after_comment(position)?,
                _ => break,
            }
        }
        Some(position)
    }

    fn after_comment(&self, mut position: usize) -> Option<usize> {
        let mut depth = 0_usize;
        loop {
            match self.bytes.get(position..position + 2)? {
                b"/*" => (depth, position) = (depth + 1, position + 2),
                b"*/" if depth == 1 => return Some(position + 2),
                b"*/" => (depth, position) = (depth - 1, position + 2),
                _ => position += 1,
            }
        }
    }

    fn after_word(&self, mut position: usize) -> usize {
        let (bytes, length) = (self.bytes, self.bytes.len());
        while position < length
            && matches!(bytes[position], b'a'..=b'z' | b'_' | b'A'..=b'Z' | b'0'..=b'9' | 0x80..)
        {
            position += 1;
        }
        position
    }

    fn after_number(&self, start: usize) -> usize {
        let mut end = self.after_word(start);
        // The dots of `1..2` and `1.max(2)` are not part of the number.
        let next = self.at(end + 1);
        if self.at(end) == b'.' && !(next.is_ascii_alphabetic() || matches!(next, b'.' | b'_')) {
            end = self.after_word(end + 1);
        }
        let has_signed_exponent = matches!(self.at(end), b'+' | b'-')
            && matches!(self.bytes[..end], [.., b'0'..=b'9' | b'_', b'e' | b'E'])
            && self.at(start + 1) != b'x';
        if has_signed_exponent {
            self.after_word(end + 1)
        } else {
            end
        }
    }

    /// The end of a character or a string, whose opening quote is at `start`.
    fn after_quoted(&self, start: usize) -> Option<usize> {
        let (bytes, length, mut position) = (self.bytes, self.bytes.len(), start + 1);
        while position < length {
            if bytes[position] == bytes[start] {
                return Some(position + 1);
            }
            position += if bytes[position] == b'\\' { 2 } else { 1 };
        }
        None
    }

    /// The end of a raw string, or of a raw identifier such as `r#type`. `start` is after the `r`.
    fn after_raw(&self, start: usize) -> Option<(Kind, usize)> {
        let hashes = self.bytes[start..]
            .iter()
            .take_while(|&&byte| byte == b'#')
            .count();
        let content = start + hashes + 1;
        if self.at(content - 1) != b'"' {
            return Some((Kind::Name, self.after_word(start + 1)));
        }
        let closes =
            |window: &[u8]| window[0] == b'"' && window[1..].iter().all(|&byte| byte == b'#');
        let length = self.bytes[content..].windows(hashes + 1).position(closes)?;
        Some((Kind::Literal, content + length + hashes + 1))
    }

    /// The kind and the end of the token at `start`, unless it has no end.
    fn token_at(&self, start: usize) -> Option<(Kind, usize)> {
        Some(match self.bytes[start] {
            b'a'..=b'z' | b'_' | b'A'..=b'Z' | 0x80.. => {
                let end = self.after_word(start);
                match self.at(end) {
                    b'"' | b'\'' | b'#' => return self.prefixed(start, end),
                    _ => (Kind::Name, end),
                }
            }
            b'0'..=b'9' => (Kind::Literal, self.after_number(start)),
            b'\'' => match self.after_word(start + 1) {
                end if end > start + 1 && self.at(end) != b'\'' => (Kind::Name, end),
                _ => (Kind::Literal, self.after_quoted(start)?),
            },
            b'"' => (Kind::Literal, self.after_quoted(start)?),
            mark => (Kind::Punct(mark), start + 1),
        })
    }

    /// A word that stands right before a quote or a `#`, and so may be the prefix of a literal.
    fn prefixed(&self, start: usize, end: usize) -> Option<(Kind, usize)> {
        match (&self.bytes[start..end], self.bytes[end]) {
            (b"r" | b"br" | b"cr", b'"' | b'#') => self.after_raw(end),
            (b"b" | b"c", b'"') | (b"b", b'\'') => Some((Kind::Literal, self.after_quoted(end)?)),
            _ => Some((Kind::Name, end)),
        }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let length = self.bytes.len();
        let (start, token) = match self.after_blanks(self.position) {
            Some(start) if start == length => return None,
            Some(start) => (start, self.token_at(start)),
            None => (self.position, None),
        };
        let (kind, end) = token.unwrap_or((Kind::Unterminated, length));
        self.position = end;
        Some(Token { kind, start, end })
    }
}
