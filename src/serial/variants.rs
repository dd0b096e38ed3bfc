//! Enums whose variants hold nothing, and are written as names.

use std::fmt;

use serde_core::de::{Deserializer, EnumAccess, VariantAccess, Visitor};

use super::identifier::Identifier;

/// Implements `Serialize` and `Deserialize` for an enum: `variants!(Side { Left: "left", .. })`.
///
/// List the variants in their declared order, because some formats store only the number.
macro_rules! variants {
    ($type:ident { $($variant:ident: $name:literal),+ $(,)? }) => {
        impl serde_core::Serialize for $type {
            fn serialize<S: serde_core::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                let name = match self {
                    $(Self::$variant => $name),+
                };
                to.serialize_unit_variant(stringify!($type), *self as u32, name)
            }
        }

        impl<'de> serde_core::Deserialize<'de> for $type {
            fn deserialize<D: serde_core::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                let place = $crate::serial::variants::read(from, stringify!($type), &[$($name),+])?;
                Ok([$(Self::$variant),+][place])
            }
        }
    };
}

pub(crate) use variants;

/// Reads a variant of the enum `name`, and gives its place among `names`.
pub(crate) fn read<'de, D: Deserializer<'de>>(
    from: D,
    name: &'static str,
    names: &'static [&'static str],
) -> Result<usize, D::Error> {
    from.deserialize_enum(name, names, Enum { name, names })
}

struct Enum {
    name: &'static str,
    names: &'static [&'static str],
}

impl<'de> Visitor<'de> for Enum {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "enum {}", self.name)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<usize, A::Error> {
        let (place, variant) = data.variant_seed(Identifier::Variant(self.names))?;
        variant.unit_variant()?;
        Ok(place.expect("an unknown variant is an error"))
    }
}
