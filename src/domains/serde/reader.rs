//! The deserializer that hands a datum to a type.
//!
//! Its generic methods are compiled again for each of the user's types. To keep that cheap they do
//! little themselves, and the same deserializer serves both the experiments and the search.

use std::any::type_name;
use std::slice;

use serde::de::{self, DeserializeSeed, Deserializer, Expected, Visitor};

use super::datum::Datum;
use super::log::{self, Complaint, Method, Names, Rejection};

type Read<T> = Result<T, Rejection>;

/// A newtype reads the same datum as its content, so `struct A(Box<A>)` would recurse without a
/// limit.
const MOST_NEWTYPES: u8 = 64;
/// A buffer copies any datum, so the probe enters it as this many nested newtypes, which no other
/// datum has. Each newtype that is read from the buffer takes one layer off.
const PROBE_LAYERS: u8 = 8;

#[derive(Clone, Copy)]
pub(super) struct Reader<'de> {
    datum: &'de Datum,
    is_readable: bool,
    is_watched: bool,
    newtypes: u8,
}

impl<'de> Reader<'de> {
    /// Starts the log if `datum` is watched. `is_readable` is the answer to `is_human_readable`,
    /// and `seed` names the `DeserializeSeed` that is about to read.
    pub fn new(datum: &'de Datum, is_readable: bool, seed: Option<&'static str>) -> Self {
        let (datum, is_watched) = match datum {
            Datum::Watched(inner) => {
                log::begin(seed);
                (&**inner, true)
            }
            _ => (datum, false),
        };
        Self {
            datum,
            is_readable,
            is_watched,
            newtypes: 0,
        }
    }

    /// Ends the log if this reader started it. Call it once the datum has been read.
    pub fn leave(self, is_accepted: bool) {
        if self.is_watched {
            log::end(is_accepted);
        }
    }

    fn read<S: DeserializeSeed<'de>>(self, datum: &'de Datum, seed: S) -> Read<S::Value> {
        // The search watches nothing, and in an unoptimised build it would pay for each call below.
        if !matches!(datum, Datum::Watched(_)) {
            return seed.deserialize(Self {
                datum,
                is_watched: false,
                newtypes: 0,
                ..self
            });
        }
        let inner = Self::new(datum, self.is_readable, Some(type_name::<S>()));
        let result = seed.deserialize(inner);
        inner.leave(result.is_ok());
        result
    }

    fn some<V: Visitor<'de>>(self, datum: &'de Datum, visitor: V) -> Read<V::Value> {
        let inner = Self::new(datum, self.is_readable, None);
        let result = visitor.visit_some(inner);
        inner.leave(result.is_ok());
        result
    }

    /// The error for a datum that is not what was asked for.
    fn refuse(self, method: Method, visitor: &'static str, expected: &dyn Expected) -> Rejection {
        match self.datum {
            Datum::Probe => {
                log::request(method, visitor, expected);
                Rejection::because(|| Complaint::Probe(expected.to_string()))
            }
            _ => Rejection::mismatch(),
        }
    }

    fn entries(self, entries: &'de [(Datum, Datum)]) -> Entries<'de> {
        Entries {
            reader: self,
            left: entries.iter(),
            value: &Datum::Unit,
        }
    }

    fn variant(self) -> Option<Variant<'de>> {
        let (name, content) = match self.datum {
            Datum::Map(entries) => match entries.as_slice() {
                [(name, content), ..] => (name, content),
                [] => return None,
            },
            // Some types read the name of their variant as an enum of its own.
            name @ Datum::Text(_) => (name, &Datum::Unit),
            _ => return None,
        };
        Some(Variant {
            reader: self,
            name,
            content,
        })
    }

    fn items(self, items: &'de [Datum]) -> Items<'de> {
        Items {
            reader: self,
            left: items.iter(),
        }
    }
}

/// Each entry is `name(parameters) Method => { accepted datum => call of the visitor }`.
macro_rules! methods {
    ($self:ident, $visitor:ident; $(
        $method:ident($($name:ident: $type:ty),*) $asked:expr => { $($datum:pat => $visit:expr),* }
    )*) => {$(
        fn $method<V: Visitor<'de>>($self, $($name: $type,)* $visitor: V) -> Read<V::Value> {
            match $self.datum {
                $($datum => $visit,)*
                _ => Err($self.refuse($asked, type_name::<V>(), &$visitor)),
            }
        }
    )*};
}

macro_rules! integers {
    ($($method:ident $visit:ident $int:ty)*) => {$(
        methods! { self, visitor;
            $method() Method::Ints(<$int>::MIN as i128, <$int>::MAX as i128)
                => { Datum::Int(n) => visitor.$visit(*n as $int) }
        }
    )*};
}

impl<'de> Deserializer<'de> for Reader<'de> {
    type Error = Rejection;

    integers! {
        deserialize_i8 visit_i8 i8
        deserialize_i16 visit_i16 i16
        deserialize_i32 visit_i32 i32
        deserialize_i64 visit_i64 i64
        deserialize_i128 visit_i128 i128
        deserialize_u8 visit_u8 u8
        deserialize_u16 visit_u16 u16
        deserialize_u32 visit_u32 u32
        deserialize_u64 visit_u64 u64
    }

    methods! { self, visitor;
        deserialize_unit() Method::Unit => { Datum::Unit => visitor.visit_unit() }
        deserialize_unit_struct(_name: &'static str) Method::Unit => { Datum::Unit => visitor.visit_unit() }
        deserialize_bool() Method::Bool => { Datum::Bool(b) => visitor.visit_bool(*b) }
        deserialize_u128() Method::U128 => { Datum::U128(n) => visitor.visit_u128(*n) }
        deserialize_f32() Method::Float { single: true } => { Datum::Float(x) => visitor.visit_f32(*x as f32) }
        deserialize_f64() Method::Float { single: false } => { Datum::Float(x) => visitor.visit_f64(*x) }
        deserialize_char() Method::Char => { Datum::Char(c) => visitor.visit_char(*c) }
        deserialize_str() Method::Text => { Datum::Text(text) => visitor.visit_borrowed_str(text) }
        deserialize_string() Method::Text => { Datum::Text(text) => visitor.visit_borrowed_str(text) }
        deserialize_bytes() Method::Bytes => { Datum::Bytes(bytes) => visitor.visit_borrowed_bytes(bytes) }
        deserialize_byte_buf() Method::Bytes => { Datum::Bytes(bytes) => visitor.visit_byte_buf(bytes.clone()) }
        deserialize_option() Method::Option => {
            Datum::None => visitor.visit_none(),
            Datum::Some(inner) => self.some(inner, visitor)
        }
        deserialize_seq() Method::Seq => { Datum::Seq(items) => visitor.visit_seq(self.items(items)) }
        deserialize_tuple(length: usize) Method::Tuple(length) => {
            Datum::Seq(items) => visitor.visit_seq(self.items(items))
        }
        deserialize_tuple_struct(_name: &'static str, length: usize) Method::Tuple(length) => {
            Datum::Seq(items) => visitor.visit_seq(self.items(items))
        }
        deserialize_map() Method::Map => { Datum::Map(entries) => visitor.visit_map(self.entries(entries)) }
        deserialize_struct(_name: &'static str, fields: Names) Method::Struct(fields) => {
            Datum::Map(entries) => visitor.visit_map(self.entries(entries)),
            Datum::Seq(items) => visitor.visit_seq(self.items(items))
        }
        deserialize_identifier() Method::Identifier => {
            Datum::Text(text) => visitor.visit_borrowed_str(text),
            Datum::Int(n) => visitor.visit_u64(*n as u64)
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: Names,
        visitor: V,
    ) -> Read<V::Value> {
        match self.variant() {
            Some(variant) => visitor.visit_enum(variant),
            None => Err(self.refuse(Method::Enum(variants), type_name::<V>(), &visitor)),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        mut self,
        _: &'static str,
        visitor: V,
    ) -> Read<V::Value> {
        if self.newtypes >= MOST_NEWTYPES {
            return Err(Rejection);
        }
        if let Datum::Probe = self.datum {
            log::note_newtype(type_name::<V>());
        }
        self.newtypes += 1;
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        if let Datum::Probe = self.datum {
            log::request(Method::Ignored, type_name::<V>(), &visitor);
        }
        visitor.visit_unit()
    }

    fn deserialize_any<V: Visitor<'de>>(mut self, visitor: V) -> Read<V::Value> {
        match self.datum {
            Datum::Unit | Datum::Watched(_) => visitor.visit_unit(),
            Datum::Bool(b) => visitor.visit_bool(*b),
            Datum::Int(n @ ..0) => visitor.visit_i64(*n as i64),
            Datum::Int(n) => visitor.visit_u64(*n as u64),
            Datum::U128(n) => visitor.visit_u128(*n),
            Datum::Float(x) => visitor.visit_f64(*x),
            Datum::Char(c) => visitor.visit_char(*c),
            Datum::Text(text) => visitor.visit_borrowed_str(text),
            Datum::Bytes(bytes) => visitor.visit_borrowed_bytes(bytes),
            Datum::None => visitor.visit_none(),
            Datum::Some(inner) => self.some(inner, visitor),
            Datum::Seq(items) => visitor.visit_seq(self.items(items)),
            Datum::Map(entries) => visitor.visit_map(self.entries(entries)),
            Datum::Probe if self.newtypes >= PROBE_LAYERS => visitor.visit_unit(),
            Datum::Probe => {
                log::request(Method::Any, type_name::<V>(), &visitor);
                self.newtypes += 1;
                visitor.visit_newtype_struct(self)
            }
        }
    }

    fn is_human_readable(&self) -> bool {
        log::note_format_query();
        self.is_readable
    }
}

struct Items<'de> {
    reader: Reader<'de>,
    left: slice::Iter<'de, Datum>,
}

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Rejection;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        match self.left.next() {
            Some(item) => Ok(Some(self.reader.read(item, seed)?)),
            None => Ok(None),
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left.len())
    }
}

struct Entries<'de> {
    reader: Reader<'de>,
    left: slice::Iter<'de, (Datum, Datum)>,
    /// The value of the key that was read last.
    value: &'de Datum,
}

impl<'de> de::MapAccess<'de> for Entries<'de> {
    type Error = Rejection;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<Option<S::Value>> {
        let Some((key, value)) = self.left.next() else {
            return Ok(None);
        };
        self.value = value;
        Ok(Some(self.reader.read(key, seed)?))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Read<S::Value> {
        let result = self.reader.read(self.value, seed);
        // An enum with `#[serde(other)]` accepts any tag, so only the result tells its tags apart.
        if let (Datum::Watched(_), Ok(value)) = (self.value, &result) {
            log::read_as(&std::mem::discriminant(value));
        }
        result
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.left.len())
    }
}

struct Variant<'de> {
    reader: Reader<'de>,
    name: &'de Datum,
    content: &'de Datum,
}

impl<'de> Variant<'de> {
    fn content(&self) -> Reader<'de> {
        Reader::new(self.content, self.reader.is_readable, None)
    }
}

impl<'de> de::EnumAccess<'de> for Variant<'de> {
    type Error = Rejection;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Read<(S::Value, Self)> {
        Ok((self.reader.read(self.name, seed)?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'de> {
    type Error = Rejection;

    fn unit_variant(self) -> Read<()> {
        self.newtype_variant()
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Read<S::Value> {
        self.reader.read(self.content, seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Read<V::Value> {
        let content = self.content();
        let result = content.deserialize_tuple(length, visitor);
        content.leave(result.is_ok());
        result
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Read<V::Value> {
        let content = self.content();
        let result = content.deserialize_struct("", fields, visitor);
        content.leave(result.is_ok());
        result
    }
}
