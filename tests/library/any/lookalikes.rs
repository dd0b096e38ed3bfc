//! Hand-written visitors that describe themselves in serde's words, inside serde's buffer.

use std::fmt::{self, Debug};

use lawcheck::{Domain, Verdict, law};
use serde::de::value::MapAccessDeserializer;
use serde::de::{
    DeserializeOwned, EnumAccess, Error, IgnoredAny, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde::{Deserialize, Deserializer};

use super::{assert_weak, proved, smallest};
use crate::{assert_has, result};

/// No search guesses this text.
const SECRET: &str = "zq7-xk2";

// All errors inside one macro call have one origin, so these four types are declared outside it.
#[derive(Debug, Deserialize)]
#[serde(tag = "t")]
enum Field<T> {
    Only { inner: T },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent<T> {
    Only(T),
}

#[derive(Debug, Deserialize)]
struct Table {
    optional: bool,
}

#[derive(Debug, Deserialize)]
enum Mode {
    Off,
    On(bool),
    Timed { is_long: bool },
}

derived! {
    #[serde(tag = "t")]
    enum Newtype<T> { Only(T) }
    #[serde(untagged)]
    enum Untagged<T> { Only(T) }
    struct Flat<T> { #[serde(flatten)] rest: Wrapper<T> }
    struct Wrapper<T> { inner: T }
    struct Pair(bool, bool);
    struct Unit;
    struct Defaults { #[serde(default)] is_on: bool }
}

/// Declares a type whose visitor expects `$words`. It holds `true` only for an unusual input.
macro_rules! lookalike {
    ($name:ident, $method:ident($($argument:expr),*), $words:literal, { $($visits:item)* }) => {
        #[derive(Debug)]
        struct $name(bool);

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                from.$method($($argument,)* Self(false))
            }
        }

        impl<'de> Visitor<'de> for $name {
            type Value = Self;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str($words)
            }

            $($visits)*
        }
    };
}

// A table or any string, as a dependency in a manifest is.
lookalike!(Dep, deserialize_any(), "struct Dep", {
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self, A::Error> {
        Table::deserialize(MapAccessDeserializer::new(map)).map(|_| self)
    }
    fn visit_str<E>(self, _: &str) -> Result<Self, E> {
        Ok(Self(true))
    }
});

lookalike!(SecretText, deserialize_any(), "struct Table", {
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self, A::Error> {
        Table::deserialize(MapAccessDeserializer::new(map)).map(|_| self)
    }
    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        let error = || E::invalid_type(Unexpected::Str(text), &self);
        (text == SECRET).then_some(Self(true)).ok_or_else(error)
    }
});

lookalike!(SecretItem, deserialize_struct("", &[]), "struct Table", {
    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self, A::Error> {
        Table::deserialize(MapAccessDeserializer::new(map)).map(|_| self)
    }
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        let text: Option<String> = items.next_element()?;
        let text = text.ok_or_else(|| Error::invalid_length(0, &self))?;
        Ok(Self(text == SECRET))
    }
});

lookalike!(SecretNumber, deserialize_u8(), "u8", {
    fn visit_u64<E: Error>(self, n: u64) -> Result<Self, E> {
        match n {
            ..=255 | 0xDEAD_BEEF_1234 => Ok(Self(n > 255)),
            _ => Err(E::invalid_value(Unexpected::Unsigned(n), &self)),
        }
    }
});

// It refuses a character just as the buffer would.
lookalike!(SecretSwitch, deserialize_any(), "a boolean", {
    fn visit_bool<E>(self, _: bool) -> Result<Self, E> {
        Ok(self)
    }
    fn visit_char<E: Error>(self, c: char) -> Result<Self, E> {
        Err(E::invalid_type(Unexpected::Char(c), &self))
    }
    fn visit_str<E: Error>(self, text: &str) -> Result<Self, E> {
        let error = || E::invalid_type(Unexpected::Str(text), &self);
        (text == SECRET).then_some(Self(true)).ok_or_else(error)
    }
});

lookalike!(SecretLength, deserialize_seq(), "tuple struct Pair", {
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self, A::Error> {
        let first: Option<bool> = items.next_element()?;
        first.ok_or_else(|| Error::invalid_length(0, &self))?;
        let is_long = items.size_hint() == Some(1234);
        while is_long && items.next_element::<IgnoredAny>()?.is_some() {}
        Ok(Self(is_long))
    }
});

lookalike!(SecretVariant, deserialize_enum("", &[]), "enum Mode", {
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Self, A::Error> {
        let (name, content) = data.variant::<String>()?;
        match name.as_str() {
            "Off" | SECRET => content.unit_variant().map(|()| Self(name == SECRET)),
            _ => Err(Error::unknown_variant(&name, &["Off"])),
        }
    }
});

lookalike!(SecretKey, deserialize_any(), "unit struct Unit", {
    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<Self, A::Error> {
        Ok(self)
    }
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        let entry = map.next_entry::<String, IgnoredAny>()?;
        Ok(Self(entry.is_some_and(|(key, _)| key == SECRET)))
    }
});

/// Asserts that a true law passes under `.strict()` without a proof, with a note on this `part`.
#[track_caller]
fn assert_unproved<T: DeserializeOwned + Debug + 'static>(part: &str) {
    let found = result(law!("true", (_x in Domain::<T>::any()) => true).strict());
    assert_eq!(found.verdict, Verdict::Passed, "{found}");
    assert_has(&found.note.unwrap(), &[part, "no proof"]);
}

#[test]
fn a_string_is_found_though_the_visitor_expects_a_struct() {
    fn is_text<T: Debug>(value: &T) -> bool {
        format!("{value:?}").contains("Dep(true)")
    }
    assert_eq!(smallest::<Field<Dep>>(is_text), "Only { inner: Dep(true) }");
    assert_eq!(smallest::<Adjacent<Dep>>(is_text), "Only(Dep(true))");
    assert_eq!(smallest::<Untagged<Dep>>(is_text), "Only(Dep(true))");
    assert_eq!(
        smallest::<Flat<Dep>>(is_text),
        "Flat { rest: Wrapper { inner: Dep(true) } }"
    );
}

#[test]
fn no_wording_earns_a_proof_for_a_visitor_with_a_secret() {
    assert_unproved::<Field<SecretText>>("::Only.inner`");
    assert_unproved::<Field<SecretItem>>("::Only.inner`");
    assert_unproved::<Field<SecretNumber>>("::Only.inner`");
    assert_unproved::<Field<SecretLength>>("::Only.inner`");
    assert_unproved::<Field<SecretVariant>>("::Only.inner`");
    assert_unproved::<Field<Option<SecretText>>>("::Only.");
    assert_unproved::<Field<Adjacent<SecretText>>>("::Only.c`");
    assert_unproved::<Newtype<SecretItem>>("::Only`");
    assert_unproved::<Newtype<SecretKey>>("::Only`");
    assert_weak::<Field<SecretSwitch>>(&["experiments cannot show"]);
}

#[test]
fn a_type_is_not_taken_for_an_earlier_one_that_uses_the_same_words() {
    assert_unproved::<Field<(Table, SecretText)>>("::Only.inner.1`");
    assert_unproved::<Field<(Wrapper<Table>, Wrapper<SecretText>)>>("::Only.inner.1.inner`");
    assert_eq!(
        proved::<Field<(Wrapper<bool>, Wrapper<Option<bool>>)>>(),
        // The second `inner` may be absent too.
        2 * (3 + 1)
    );
    // This type has one value, but too many places for each to be traced.
    assert_unproved::<Field<[Wrapper<[Wrapper<[(); 8]>; 8]>; 8]>>("::Only.inner");
}

#[test]
fn derived_code_in_the_buffer_is_proved_where_its_errors_identify_it() {
    assert_eq!(proved::<Field<Table>>(), 2);
    assert_eq!(proved::<Newtype<Table>>(), 2);
    assert_eq!(proved::<Field<(i8, [bool; 2], ())>>(), 256 * 4);
    assert_eq!(proved::<Field<(Mode, Mode)>>(), 5 * 5);
    assert_eq!(proved::<Field<Result<bool, ()>>>(), 3);
    assert_eq!(proved::<Field<Adjacent<bool>>>(), 2);
}

#[test]
fn other_derived_code_in_the_buffer_passes_under_strict() {
    assert_unproved::<Field<Pair>>("::Only.inner`");
    assert_unproved::<Field<Newtype<Table>>>("::Only.inner`");
    assert_unproved::<Newtype<Unit>>("::Only`");
    assert_unproved::<Newtype<Defaults>>("::Only`");
}
