//! Structs with named fields, which a format may give as a map or as a sequence.

use std::collections::BTreeMap;

use serde_core::de::{Deserialize, Error, IgnoredAny, MapAccess};
use serde_core::ser::{Serialize, SerializeStruct};

use super::identifier::Identifier;

/// Implements `Serialize` and `Deserialize` for a struct, with the fields in the order given:
/// `record!(Node { label, parent: nullable, children: omissible })`.
///
/// | a field that is | is written | and if a map lacks it |
/// |---|---|---|
/// | unmarked | always | is an error |
/// | `nullable` | always | is `None` |
/// | `omissible` | unless it is [`Blank`] | is blank, as it is if a sequence ends before it |
///
/// Unknown fields are ignored, and a repeated one is an error. For a struct that is only read,
/// `record!(read Node as "a node", { .. })` gives `Deserialize`, whose errors expect "a node".
macro_rules! record {
    ($type:ident { $($field:ident $(: $mark:ident)?),+ $(,)? }) => {
        impl serde_core::Serialize for $type {
            fn serialize<S: serde_core::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                $(let $field = record!(@written self.$field, $($mark)?);)+
                let count = 0 $(+ $field as usize)+;
                let mut fields = to.serialize_struct(stringify!($type), count)?;
                $($crate::serial::records::write(&mut fields, stringify!($field), &self.$field, $field)?;)+
                serde_core::ser::SerializeStruct::end(fields)
            }
        }

        record!(read $type as concat!("struct ", stringify!($type)), { $($field $(: $mark)?),+ });
    };

    (read $type:ident as $expected:expr, { $($field:ident $(: $mark:ident)?),+ $(,)? }) => {
        const _: () = {
            use serde_core::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
            use $crate::serial::records::{next_field, read};

            const NAMES: &[&str] = &[$(stringify!($field)),+];

            #[allow(non_camel_case_types)]
            #[derive(Clone, Copy)]
            enum Field { $($field),+ }

            struct Fields;

            impl<'de> Deserialize<'de> for $type {
                fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    from.deserialize_struct(stringify!($type), NAMES, Fields)
                }
            }

            impl<'de> Visitor<'de> for Fields {
                type Value = $type;

                fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                    f.write_str($expected)
                }

                fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<$type, A::Error> {
                    Ok($type {$(
                        $field: match items.next_element()? {
                            Some(value) => value,
                            None => record!(@cut $($mark)?, Error::invalid_length(Field::$field as usize, &self)),
                        }
                    ),+})
                }

                fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<$type, A::Error> {
                    $(let mut $field = None;)+
                    while let Some(place) = next_field(&mut map, NAMES)? {
                        match [$(Field::$field),+][place] {
                            $(Field::$field => read(&mut map, stringify!($field), &mut $field)),+
                        }?;
                    }
                    Ok($type {$(
                        $field: match $field {
                            Some(value) => value,
                            None => record!(@absent $($mark)?, Error::missing_field(stringify!($field))),
                        }
                    ),+})
                }
            }
        };
    };

    (@written $value:expr, omissible) => { !$crate::serial::records::Blank::is_blank(&$value) };
    (@written $value:expr, $(nullable)?) => { true };
    (@cut omissible, $error:expr) => { Default::default() };
    (@cut $(nullable)?, $error:expr) => { return Err($error) };
    (@absent omissible, $error:expr) => { Default::default() };
    (@absent nullable, $error:expr) => { None };
    (@absent, $error:expr) => { return Err($error) };
}

pub(crate) use record;

/// A type whose default value says nothing, and need not be written.
pub(crate) trait Blank: Default {
    /// Whether this is the default value.
    fn is_blank(&self) -> bool;
}

impl Blank for bool {
    fn is_blank(&self) -> bool {
        !self
    }
}

impl<T> Blank for Option<T> {
    fn is_blank(&self) -> bool {
        self.is_none()
    }
}

impl<T> Blank for Vec<T> {
    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}

impl<K, V> Blank for BTreeMap<K, V> {
    fn is_blank(&self) -> bool {
        self.is_empty()
    }
}

/// Writes a field, or tells the format that it is skipped.
pub(crate) fn write<S: SerializeStruct, T: Serialize>(
    fields: &mut S,
    name: &'static str,
    value: &T,
    is_written: bool,
) -> Result<(), S::Error> {
    match is_written {
        true => fields.serialize_field(name, value),
        false => fields.skip_field(name),
    }
}

/// Reads up to the next key that is among `names`, and gives its place there.
pub(crate) fn next_field<'de, A: MapAccess<'de>>(
    map: &mut A,
    names: &'static [&'static str],
) -> Result<Option<usize>, A::Error> {
    while let Some(place) = map.next_key_seed(Identifier::Field(names))? {
        if place.is_some() {
            return Ok(place);
        }
        map.next_value::<IgnoredAny>()?;
    }
    Ok(None)
}

/// Reads the value of the field `name` into `slot`, which must be empty.
pub(crate) fn read<'de, A: MapAccess<'de>, T: Deserialize<'de>>(
    map: &mut A,
    name: &'static str,
    slot: &mut Option<T>,
) -> Result<(), A::Error> {
    if slot.is_some() {
        return Err(Error::duplicate_field(name));
    }
    *slot = Some(map.next_value()?);
    Ok(())
}
