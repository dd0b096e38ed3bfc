//! Compares a stored case with today's law, and with a new case.
//!
//! This works on the texts alone. Building a case's values may abort, which only an isolated child
//! may risk.

use itertools::Itertools;

use crate::debug_text::{is_address, tokens};
use crate::engine::Remembered;

/// The `case` with its values in the order of the `variables`, if it has just those names.
/// Otherwise a variable was renamed, and the values keep their positions.
pub(super) fn in_order_of(variables: &[&str], case: Remembered) -> Remembered {
    let (bindings, sources) = (bindings(&case.values), sources(&case.source));
    // A variable whose value could not be built is stored as `source of x = ..`.
    let names = bindings
        .iter()
        .map(|(name, _)| name.trim_start_matches("source of "));
    let position = |variable: &&str| names.clone().position(|name| name == *variable);
    let order = variables.iter().filter_map(position).unique().collect_vec();
    if ![variables.len(), bindings.len(), sources.len()]
        .iter()
        .all(|&n| n == order.len())
    {
        return case;
    }
    let mut values = order
        .iter()
        .map(|&i| format!("{} = {}", bindings[i].0, bindings[i].1));
    Remembered {
        values: values.join(", "),
        source: format!("( {} )", order.iter().map(|&i| &sources[i]).join(" ")),
    }
}

/// Whether `old` stands for the case `new` already. Equal sources are not enough, since a source
/// builds other values once an enum is reordered.
pub(in crate::suite) fn is_same_case(old: &Remembered, new: &Remembered) -> bool {
    let values = |case: &Remembered| {
        let all = bindings(&case.values).into_iter();
        all.map(|(_, value)| normalized(value)).collect_vec()
    };
    old.source == new.source && values(old) == values(new)
}

/// The name and the value of each variable in a text such as `a = 1, b = [2, 3]`.
fn bindings(values: &str) -> Vec<(&str, &str)> {
    let is_in_name = |c: char| c.is_alphanumeric() || " _#".contains(c);
    let mut depth = 0;
    let commas = punctuation(values).filter(|&(at, sign)| {
        depth += i32::from("([{".contains(sign)) - i32::from(")]}".contains(sign));
        let after_name = values[at + 1..].trim_start_matches(is_in_name);
        sign == ',' && depth == 0 && after_name.starts_with("= ")
    });
    let starts = [0].into_iter().chain(commas.map(|(at, _)| at + 1));
    let pieces = starts.chain([values.len() + 1]).tuple_windows();
    pieces
        .map(|(start, next)| values[start..next - 1].trim_start())
        .map(|binding| binding.split_once(" = ").unwrap_or(("", binding)))
        .collect()
}

/// The source of each variable in a line such as `( 1 #2 ( 3 4 ) )`.
fn sources(line: &str) -> Vec<String> {
    let inside = line
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let (mut sources, mut words, mut depth) = (Vec::new(), Vec::new(), 0);
    for word in inside.unwrap_or_default().split_whitespace() {
        depth += i32::from(word == "(") - i32::from(word == ")");
        words.push(word);
        // The number of a branch is followed by the branch's value.
        if depth == 0 && !word.starts_with('#') {
            sources.push(words.drain(..).join(" "));
        }
    }
    sources
}

/// A form of a `Debug` text that is the same in every run. It has no addresses, and the items
/// between braces are sorted, since a hash table prints its items in any order.
fn normalized(text: &str) -> String {
    let kept = tokens(text).filter(|(_, token)| !is_address(token));
    let text = String::from_iter(kept.map(|(_, token)| token));
    // Each open bracket has the text before it and the items that are complete so far.
    let (mut open, mut item, mut from) = (Vec::new(), String::new(), 0);
    for (at, sign) in punctuation(&text) {
        item += text[from..at].trim();
        from = at + 1;
        if "([{".contains(sign) {
            open.push((format!("{item}{sign}"), Vec::new()));
            item.clear();
        } else if let Some((before, mut items)) = open.pop() {
            items.push(std::mem::take(&mut item));
            if sign == '}' {
                items.sort();
            }
            match sign {
                ',' => open.push((before, items)),
                _ => item = format!("{before}{}{sign}", items.join(",")),
            }
        }
    }
    format!("{open:?}{item}{}", &text[from..])
}

/// The commas and brackets of a `Debug` text, with their offsets, apart from the quoted ones.
fn punctuation(text: &str) -> impl Iterator<Item = (usize, char)> {
    let firsts = tokens(text).filter_map(|(at, token)| Some((at, token.chars().next()?)));
    firsts.filter(|&(_, first)| ",()[]{}".contains(first))
}
