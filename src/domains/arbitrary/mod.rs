//! The domain of any type with the `arbitrary` crate's `Arbitrary`, which reads a value from bytes.
//!
//! Bytes that are drawn one by one seldom make `i32::MIN`, or two equal numbers. So the engine
//! draws whole [fields](field::Field), such as numbers and characters, which are then encoded as
//! bytes. The fields either fill a [layout](layout) that the type was seen to read, or form a list.

mod field;
mod layout;

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Debug;
use std::rc::Rc;

use arbitrary::{Arbitrary, Unstructured};

use super::Domain;
use crate::engine::panics::catch;
use crate::engine::raw::Raw;
use crate::engine::space::Space;
use field::Field;
use layout::{Layout, Read};

/// `arbitrary` reads the lengths of strings from the end of the input, one byte each. A list of
/// fields is followed by up to this many such bytes.
const MOST_LENGTHS: usize = 4;

impl<T: 'static> Domain<T> {
    /// The values that a type's `arbitrary::Arbitrary` reads from bytes. They shrink through
    /// the bytes, and those on which it gives an error are filtered out.
    ///
    /// ```
    /// use lawcheck::{Domain, laws};
    ///
    /// laws::ord(Domain::<(u8, Option<String>)>::unstructured()).assert();
    /// ```
    pub fn unstructured() -> Self
    where
        T: for<'a> Arbitrary<'a> + Debug,
    {
        // Capturing the encodings here would make an `Rc` cycle, so they are looked up each time.
        let show = |raw: &Raw| {
            let bytes = encodings::<T>().bytes(raw);
            let text = catch(|| {
                Some(format!(
                    "{:?}",
                    T::arbitrary(&mut Unstructured::new(&bytes)).ok()?
                ))
            });
            Some(
                text.ok()
                    .flatten()
                    .unwrap_or_else(|| format!("the bytes {bytes:?}")),
            )
        };
        let encodings = encodings::<T>();
        let space = encodings.space.clone().shown_by(Box::new(show));
        Self::of_type(space, move |raw| {
            T::arbitrary(&mut Unstructured::new(&encodings.bytes(raw))).ok()
        })
    }
}

fn encodings<T: for<'a> Arbitrary<'a> + Debug + 'static>() -> Rc<Encodings> {
    Encodings::of(TypeId::of::<T>(), T::size_hint(0).0, |bytes| {
        let mut bytes = Unstructured::new(bytes);
        Some((Box::new(T::arbitrary(&mut bytes).ok()?), bytes.len()))
    })
}

/// The ways in which a raw value becomes bytes for one type.
struct Encodings {
    layouts: Vec<Layout>,
    /// For each kind of list, the field that its items are.
    lists: Vec<Field>,
    space: Space,
}

impl Encodings {
    /// `least` is the number of bytes that every value reads, by the type's `size_hint`.
    fn of(id: TypeId, least: usize, read: Read) -> Rc<Self> {
        // Finding the layouts takes tens of milliseconds, while building a value takes
        // microseconds. `flat_map` may call `unstructured()` for each value.
        thread_local! {
            static KNOWN: RefCell<HashMap<TypeId, Rc<Encodings>>> = RefCell::default();
        }
        KNOWN
            .with_borrow(|known| known.get(&id).cloned())
            .unwrap_or_else(|| {
                let encodings = Rc::new(Self::new(least, read));
                KNOWN.with_borrow_mut(|known| known.insert(id, Rc::clone(&encodings)));
                encodings
            })
    }

    fn new(least: usize, read: Read) -> Self {
        let layouts = layout::all(least, read);
        let mut seen: Vec<Field> = vec![Field::BYTE, Field::Char { is_text: true }];
        for field in layouts.iter().flat_map(Layout::fields) {
            if !seen.contains(field) && !matches!(field, Field::Letter | Field::Listed(_)) {
                seen.push(field.clone());
            }
        }
        // A collection reads a flag before each item, and goes on while that is odd.
        let items = seen
            .iter()
            .map(|field| Field::Flagged(field.clone().into()));
        let mixed = seen
            .iter()
            .cloned()
            .chain([Field::Variant, Field::Listed(vec![0, 1])]);
        let lists = seen
            .iter()
            .cloned()
            .chain(items)
            .chain([Field::OneOf(mixed.collect())]);
        let lists = Vec::from_iter(lists);
        let list = |field: &Field| {
            let items = Space::list(field.space(), least / field.width(), usize::MAX);
            Space::tuple([items, Space::list(Field::BYTE.space(), 0, MOST_LENGTHS)])
        };
        let ways = [
            Space::choice(layouts.iter().map(Layout::space)),
            Space::choice(lists.iter().map(list)),
        ];
        Self {
            space: Space::choice(ways),
            layouts,
            lists,
        }
    }

    fn bytes(&self, raw: &Raw) -> Vec<u8> {
        let (way, inner) = raw.taken();
        let (index, inner) = inner.taken();
        if way == 0 {
            return self.layouts[index].bytes(inner);
        }
        let (items, lengths) = (inner.parts()[0].parts(), inner.parts()[1].parts());
        let mut bytes = Vec::new();
        for item in items {
            self.lists[index].write(item, &mut bytes);
        }
        bytes.extend(lengths.iter().rev().map(|length| length.int() as u8));
        bytes
    }
}
