//! Numbers, characters and flags, encoded as the `arbitrary` crate reads them.

use crate::engine::kinds::chars::Chars;
use crate::engine::kinds::floats::Floats;
use crate::engine::kinds::listed::Listed;
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// How many evenly spread numbers choose among an enum's variants.
const VARIANTS: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Field {
    /// A little-endian integer of `width` bytes.
    Int {
        width: usize,
        is_signed: bool,
    },
    Float {
        single: bool,
    },
    /// A character, in UTF-8 or as its number.
    Char {
        is_text: bool,
    },
    /// One byte of a text.
    Letter,
    /// One of these bytes.
    Listed(Vec<u8>),
    /// The `u32` by whose highest bits a derived enum chooses its variant.
    Variant,
    /// A byte of 1, which tells a collection that an item follows, and then the field.
    Flagged(Box<Field>),
    OneOf(Vec<Field>),
}

impl Field {
    pub const BYTE: Self = Self::Int {
        width: 1,
        is_signed: false,
    };

    /// The fewest bytes that the field takes.
    pub fn width(&self) -> usize {
        match self {
            Self::Int { width, .. } => *width,
            Self::Float { single: false } => 8,
            Self::Float { single: true } | Self::Char { is_text: false } | Self::Variant => 4,
            Self::Flagged(field) => 1 + field.width(),
            Self::Char { is_text: true } | Self::Letter | Self::Listed(_) | Self::OneOf(_) => 1,
        }
    }

    pub fn space(&self) -> Space {
        match self {
            &Self::Int { width, is_signed } => {
                // The upper half of `u128` is the negative half of `i128`.
                let (low, high) = match (is_signed || width == 16, 128 - 8 * width) {
                    (true, spare) => (i128::MIN >> spare, i128::MAX >> spare),
                    (false, spare) => (0, (u128::MAX >> spare) as i128),
                };
                Space::ints(low, high)
            }
            &Self::Float { single } => Space::new(Floats {
                single,
                bounds: None,
            }),
            Self::Char { .. } | Self::Letter => Space::new(Chars),
            Self::Listed(bytes) => Space::new(Listed(bytes.len())),
            Self::Variant => Space::new(Listed(VARIANTS)),
            Self::Flagged(field) => field.space(),
            Self::OneOf(fields) => Space::choice(fields.iter().map(Self::space)),
        }
    }

    pub fn write(&self, raw: &Raw, bytes: &mut Vec<u8>) {
        match self {
            Self::Int { width, .. } => bytes.extend(&raw.int().to_le_bytes()[..*width]),
            Self::Float { single: true } => bytes.extend((raw.float() as f32).to_le_bytes()),
            Self::Float { single: false } => bytes.extend(raw.float().to_le_bytes()),
            Self::Char { is_text: true } => {
                bytes.extend(raw.char().encode_utf8(&mut [0; 4]).bytes())
            }
            Self::Char { is_text: false } => bytes.extend(u32::from(raw.char()).to_le_bytes()),
            Self::Letter => bytes.push(raw.char() as u8 & 0x7F),
            Self::Listed(listed) => bytes.push(listed[raw.int() as usize]),
            Self::Variant => bytes.extend([0, 0, 0, (raw.int() as usize * 256 / VARIANTS) as u8]),
            Self::Flagged(field) => {
                bytes.push(1);
                field.write(raw, bytes);
            }
            Self::OneOf(fields) => {
                let (index, inner) = raw.taken();
                fields[index].write(inner, bytes);
            }
        }
    }

    /// The `Debug` text of the number or character at the start of `bytes`.
    pub fn text(&self, bytes: &[u8]) -> Option<String> {
        let mut wide = [0; 16];
        wide[..self.width()].copy_from_slice(bytes.get(..self.width())?);
        let (bits, spare) = (u128::from_le_bytes(wide), 128 - 8 * self.width());
        Some(match self {
            Self::Int {
                is_signed: true, ..
            } => ((bits << spare) as i128 >> spare).to_string(),
            Self::Int {
                is_signed: false, ..
            } => bits.to_string(),
            Self::Float { single: true } => format!("{:?}", f32::from_bits(bits as u32)),
            Self::Float { single: false } => format!("{:?}", f64::from_bits(bits as u64)),
            Self::Char { .. } => format!("{:?}", char::from_u32(bits as u32 % 0x11_0000)?),
            _ => return None,
        })
    }
}
