//! Reads an instance that the user has written, such as `Ratio<i64>`.

use std::iter::Peekable;
use std::vec;

use crate::api::{Api, Substitution, Type};
use crate::rust_tokens::Tokens;

#[rustfmt::skip]
const PRIMITIVES: [&str; 17] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32", "f64", "bool", "char", "str",
];

type Words<'a> = Peekable<vec::IntoIter<&'a str>>;

/// The instance of one of the crate's types that this `text` names.
pub(super) fn parse(text: &str, api: &Api) -> Result<Type, String> {
    let words = Vec::from_iter(Tokens::new(text).map(|token| &text[token.start..token.end]));
    let mut words = words.into_iter().peekable();
    let parsed = parse_type(&mut words, api).and_then(|parsed| match words.next() {
        Some(word) => Err(format!("`{word}` is not expected")),
        None if api.definition(&parsed).is_none() => Err("it is no type of the crate".to_owned()),
        None => Ok(parsed),
    });
    parsed.map_err(|cause| format!("the instance {text:?} in [package.metadata.lawcheck]: {cause}"))
}

fn parse_type(words: &mut Words, api: &Api) -> Result<Type, String> {
    let word = words.next().ok_or("it ends too soon")?;
    Ok(match word {
        "&" => {
            words.next_if_eq(&"'static");
            parse_type(words, api)?.behind_reference()
        }
        "(" => Type::Tuple(parse_list(words, api, ",", ")")?),
        "[" => match &parse_list(words, api, ";", "]")?[..] {
            [item, length] => Type::Array(Box::new(item.clone()), Box::new(length.clone())),
            _ => return Err("an array is written as in `[u8; 4]`".to_owned()),
        },
        _ if PRIMITIVES.contains(&word) => Type::primitive(word),
        _ if word.starts_with(|c: char| c.is_ascii_digit())
            || word == "true"
            || word == "false" =>
        {
            Type::Constant(word.to_owned())
        }
        _ => {
            let mut name = word.to_owned();
            while words.next_if_eq(&":").is_some() && words.next_if_eq(&":").is_some() {
                name = format!("{name}::{}", words.next().unwrap_or_default());
            }
            let arguments = match words.next_if_eq(&"<") {
                Some(_) => parse_list(words, api, ",", ">")?,
                None => Vec::new(),
            };
            named(&name, arguments, api)?
        }
    })
}

/// The types up to the `closing` bracket.
fn parse_list(
    words: &mut Words,
    api: &Api,
    separator: &str,
    closing: &str,
) -> Result<Vec<Type>, String> {
    let mut types = Vec::new();
    while words.next_if_eq(&closing).is_none() {
        if words.next_if_eq(&"'static").is_none() {
            types.push(parse_type(words, api)?);
        }
        words.next_if_eq(&separator);
    }
    Ok(types)
}

fn named(name: &str, mut arguments: Vec<Type>, api: &Api) -> Result<Type, String> {
    let suffix = format!("::{name}");
    let found = api
        .definitions
        .values()
        .find(|found| found.path.text == name || found.path.text.ends_with(&suffix));
    let Some(definition) = found else {
        return match name {
            "String" | "Vec" | "Option" | "Box" => Ok(Type::of_std(name, arguments)),
            _ => Err(format!(
                "`{name}` is neither a public type of the crate, nor a primitive, `String`, `Vec`, `Option` or `Box`"
            )),
        };
    };
    let parameters = &definition.generics.parameters;
    let mut substitution = Substitution::new();
    for (position, parameter) in parameters.iter().enumerate() {
        if position == arguments.len() {
            let default = parameter
                .default
                .as_ref()
                .ok_or_else(|| format!("`{name}` needs a value for `{}`", parameter.name))?;
            arguments.push(default.substituted(&substitution));
        }
        substitution.insert(parameter.name.clone(), arguments[position].clone());
    }
    match arguments.len() == parameters.len() {
        true => Ok(Type::Named {
            path: definition.path.clone(),
            arguments,
        }),
        false => Err(format!("`{name}` has too many arguments")),
    }
}
