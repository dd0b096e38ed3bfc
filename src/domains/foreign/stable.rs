//! Takes out of a `Debug` text what differs between two runs: addresses, and
//! the order in which a hash table prints.

/// `text` with the entries of each set and map sorted, and each address as `0x`.
pub(super) fn text(text: String) -> String {
    if !text.contains("0x") && !has_table(&text) {
        return text;
    }
    // The entries so far of each bracket that is open, and whether they may be sorted.
    let mut open = vec![(vec![String::new()], false)];
    let (mut chars, mut quote) = (text.chars().peekable(), None);
    while let Some(c) = chars.next() {
        let is_nested = open.len() > 1;
        let Some((entries, is_table)) = open.last_mut() else {
            break;
        };
        let is_table = *is_table;
        let Some(entry) = entries.last_mut() else {
            break;
        };
        match (quote, c) {
            (Some(_), '\\') => entry.extend([c].into_iter().chain(chars.next())),
            (None, '{' | '[' | '(') => {
                entry.push(c);
                // The fields of a struct come after a space.
                open.push((vec![String::new()], c == '{' && chars.peek() != Some(&' ')));
            }
            (None, '}' | ']' | ')') if is_nested => close(&mut open, Some(c)),
            (None, ',') if is_table && chars.next_if_eq(&' ').is_some() => {
                entries.push(String::new());
            }
            (None, 'x') if entry.ends_with('0') => {
                let digits: String =
                    std::iter::from_fn(|| chars.next_if(char::is_ascii_hexdigit)).collect();
                entry.push(c);
                if !ADDRESS_DIGITS.contains(&digits.len()) {
                    entry.push_str(&digits);
                }
            }
            _ => {
                if quote == Some(c) || quote.is_none() && matches!(c, '"' | '\'') {
                    quote = quote.xor(Some(c));
                }
                entry.push(c);
            }
        }
    }
    while open.len() > 1 {
        close(&mut open, None);
    }
    open.pop().map_or(text, |(entries, _)| entries.concat())
}

/// How many hexadecimal digits the address of a value on the heap has.
const ADDRESS_DIGITS: std::ops::RangeInclusive<usize> = 9..=12;

fn has_table(text: &str) -> bool {
    let mut pairs = text.as_bytes().windows(2);
    pairs.any(|pair| pair[0] == b'{' && pair[1] != b' ')
}

fn close(open: &mut Vec<(Vec<String>, bool)>, bracket: Option<char>) {
    let mut entries = open.pop().map_or_else(Vec::new, |(entries, _)| entries);
    entries.sort_unstable();
    if let Some(outer) = open.last_mut().and_then(|(entries, _)| entries.last_mut()) {
        outer.push_str(&entries.join(", "));
        outer.extend(bracket);
    }
}
