//! Scripts: the calls that are made on an iterator, one after another.

use std::fmt::{self, Debug};

use crate::Domain;

/// The end of an iterator that items are taken from.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Front,
    Back,
}

/// A way to pass over some items and take the one after them.
#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    /// One item at a time. All others are held against this.
    Next,
    Nth,
    Find,
    FindMap,
    Position,
    Any,
    All,
}

/// How many items a call passes over. Overrides go wrong at the end, wherever that is.
#[derive(Clone, Copy)]
pub(super) enum Distance {
    Items(usize),
    AllButOne,
    All,
}

#[derive(Clone, Copy)]
pub(super) struct Call {
    pub end: End,
    pub method: Method,
    pub distance: Distance,
}

impl Call {
    pub fn new(end: End, method: Method, items: usize) -> Self {
        Self {
            end,
            method,
            distance: Distance::Items(items),
        }
    }
}

impl Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match (self.end, self.method) {
            (End::Front, Method::Next) => "next",
            (End::Front, Method::Nth) => "nth",
            (End::Front, Method::Find) => "find",
            (End::Front, Method::FindMap) => "find_map",
            (End::Front, Method::Position) => "position",
            (End::Front, Method::Any) => "any",
            (End::Front, Method::All) => "all",
            (End::Back, Method::Next) => "next_back",
            (End::Back, Method::Nth) => "nth_back",
            (End::Back, _) => "rfind",
        };
        let (passed, calls) = match self.distance {
            Distance::Items(n) => (n.to_string(), (n as u128 + 1).to_string()),
            Distance::AllButOne => ("len - 1".to_owned(), "len".to_owned()),
            Distance::All => ("len".to_owned(), "(len + 1)".to_owned()),
        };
        match (self.method, self.distance) {
            (Method::Next, Distance::Items(0)) => write!(f, "{name}()"),
            (Method::Next, _) => write!(f, "{name}() × {calls}"),
            (Method::Nth, _) => write!(f, "{name}({passed})"),
            _ => write!(f, "{name}(stop at item {passed})"),
        }
    }
}

#[derive(Clone)]
pub(super) struct Script(pub Vec<Call>);

impl Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Script {
    /// Scripts of all methods, from both ends.
    pub fn all() -> Domain<Self> {
        use Method::{All, Any, Find, FindMap, Next, Nth, Position};
        let distances = Domain::one_of([
            Domain::range(0..=3).map(Distance::Items),
            Domain::of([
                Distance::AllButOne,
                Distance::All,
                Distance::Items(usize::MAX),
            ]),
            Domain::range(0..=300).map(Distance::Items),
        ]);
        let ends = Domain::of([End::Front, End::Back]);
        let calls = |methods: &[Method]| {
            let methods = Domain::of(methods.to_vec());
            let parts = Domain::from((ends.clone(), methods, distances.clone()));
            parts.map(|(end, method, distance)| Call {
                end,
                method,
                distance,
            })
        };
        let calls = Domain::one_of([
            ends.clone().map(|end| Call::new(end, Next, 0)),
            calls(&[Nth]),
            calls(&[Next, Find, FindMap, Position, Any, All]),
        ]);
        calls.vec_of(..=12).map(Self)
    }

    /// The same calls, all on the front.
    pub fn forward(&self) -> Self {
        self.changed(|call| call.end = End::Front)
    }

    /// The same items, taken one at a time.
    pub fn stepwise(&self) -> Self {
        self.changed(|call| call.method = Method::Next)
    }

    pub fn jumps(&self) -> bool {
        self.0.iter().any(|call| call.method != Method::Next)
    }

    pub fn touches(&self, end: End) -> bool {
        self.0.iter().any(|call| call.end == end)
    }

    fn changed(&self, change: fn(&mut Call)) -> Self {
        let mut script = self.clone();
        script.0.iter_mut().for_each(change);
        script
    }
}
