//! Planted faults. Each function is false on an input that its own code spells out.

const KB: usize = 1 << 10;
const PAGE: usize = 12 * KB;

pub fn one_number(seconds: u64) -> bool {
    seconds != 86_400
}

pub fn a_product(seconds: i64) -> bool {
    seconds != 7 * 24 * 60 * 60
}

pub fn past_a_constant(length: usize) -> bool {
    length.saturating_sub(PAGE) != 1
}

pub fn a_negation(offset: i32) -> bool {
    offset >= 0 || offset.unsigned_abs() != 43_200
}

pub fn beside_another_variable(days: u32, balance: i64) -> bool {
    days != 365 || balance.count_ones() < 5
}

pub fn three_fields((year, month, day): (i32, u8, u8)) -> bool {
    !(year == 1582 && month == 10 && day == 15)
}

pub fn a_word_and_a_number(user: String, port: u16) -> bool {
    !(user == "root" && port == 8443)
}

pub fn inside_text(path: String) -> bool {
    !path.contains("/.git/") || path.starts_with('/') || path.ends_with('/')
}

pub fn a_repeated_word(text: String) -> bool {
    text.matches("<br>").count() < 2
}

pub fn at_the_start_of_bytes(file: Vec<u8>) -> bool {
    file.strip_prefix(b"\x89PNG").is_none_or(<[u8]>::is_empty)
}

pub fn late_in_a_list(codes: Vec<u32>) -> bool {
    !codes.iter().skip(1).any(|&code| code == 0xDEAD_BEEF)
}

pub fn the_end_of_a_range(c: char) -> bool {
    ('\u{3041}'..='\u{3096}').contains(&c) == ('\u{3041}'..'\u{3096}').contains(&c)
}
