//! One of each kind of item that `cargo lawcheck` reads. `rust-1.88.json` is the JSON that Rust 1.88 has
//! written for this file, without the blanket impls and the unused paths of other crates.

mod private {
    #[derive(Debug, PartialEq)]
    pub struct Row<'a, T: Clone = u8, const N: usize = 3> {
        pub cells: &'a [T; N],
        pub(crate) _hidden: u8,
    }

    pub enum Shape {
        Dot,
        Line(u8),
        Box { width: u8 },
    }
}

pub use private::*;

pub mod nested {
    pub use crate::private::Shape as Form;

    pub struct Name(str);
    pub struct Point(pub i8, pub i8);

    pub const ORIGIN: Point = Point(0, 0);
}

pub type Wide = Row<'static, u8, 9>;
pub type Result<T> = std::result::Result<T, String>;

impl<T: Clone> Row<'_, T>
where
    T: Into<String>,
{
    pub fn parse(_text: &'static str, _more: impl IntoIterator<Item = T>) -> Result<Self> {
        Err(String::new())
    }

    pub unsafe fn unchecked(&mut self) {}

    #[doc(hidden)]
    pub fn secret() {}
}
