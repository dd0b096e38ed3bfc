//! Texts that resemble some samples.

use super::{Domain, Extent};
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, List, Space};

impl Domain<String> {
    /// The `samples`, edited and spliced: for a text that has a syntax. Those edits that a filter
    /// accepts are kept and edited further. With no samples, this is all strings.
    ///
    /// ```
    /// use std::net::SocketAddr;
    /// use lawcheck::{Domain, equal, law};
    ///
    /// let texts = Domain::like(["127.0.0.1:80", "[::1]:8080"]);
    /// let addresses = texts.filter_map(|text| text.parse::<SocketAddr>().ok());
    /// law!("text", (a in addresses) => equal(a.to_string().parse(), Ok(*a))).strict().assert();
    /// ```
    pub fn like(samples: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let letters = |sample: &str| Raw::from_parts(sample.chars().map(Raw::Char));
        let list = List {
            item: Space::new(Kind::Chars),
            min: 0,
            max: usize::MAX,
            samples: samples
                .into_iter()
                .map(|sample| letters(sample.as_ref()))
                .collect(),
        };
        Self::new(Space::new(Kind::List(list)), Extent::Part, |raw| {
            Some(raw.parts().iter().map(Raw::char).collect())
        })
    }
}
