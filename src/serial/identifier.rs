//! Reads the name of a field or of a variant, which a format may give as text, bytes or a number.

use std::fmt;

use serde_core::de::{DeserializeSeed, Deserializer, Error, Unexpected, Visitor};

/// Reads one of some names, and gives its place among them.
#[derive(Clone, Copy)]
pub(super) enum Identifier {
    /// An unknown field has no place.
    Field(&'static [&'static str]),
    /// An unknown variant is an error.
    Variant(&'static [&'static str]),
}

impl<'de> DeserializeSeed<'de> for Identifier {
    type Value = Option<usize>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for Identifier {
    type Value = Option<usize>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Field(_) => "field identifier",
            Self::Variant(_) => "variant identifier",
        })
    }

    fn visit_u64<E: Error>(self, place: u64) -> Result<Self::Value, E> {
        match self {
            Self::Field(names) | Self::Variant(names) if place < names.len() as u64 => {
                Ok(Some(place as usize))
            }
            Self::Field(_) => Ok(None),
            Self::Variant(names) => Err(E::invalid_value(
                Unexpected::Unsigned(place),
                &format!("variant index 0 <= i < {}", names.len()).as_str(),
            )),
        }
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
        let (Self::Field(names) | Self::Variant(names)) = self;
        match (self, place(names, name)) {
            (Self::Variant(_), None) => Err(E::unknown_variant(name, names)),
            (_, place) => Ok(place),
        }
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Self::Value, E> {
        self.visit_str(&String::from_utf8_lossy(name))
    }
}

fn place(names: &[&str], name: &str) -> Option<usize> {
    names.iter().position(|known| *known == name)
}
