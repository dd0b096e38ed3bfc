//! Gives each law of a suite the literals of the source that are near it.

use std::panic::Location;
use std::rc::Rc;

use itertools::Itertools;

use super::law::Law;
use crate::engine::Literals;
use crate::files::workspace_root;
use crate::source::{NearLiterals, Surroundings};

/// The literals for the laws of one call. Laws that have the same surroundings share them.
pub(super) struct LiteralsOfSuite {
    call: &'static Location<'static>,
    known: Vec<(Surroundings, Option<Rc<Literals>>)>,
}

impl LiteralsOfSuite {
    #[track_caller]
    pub fn new() -> Self {
        Self {
            call: Location::caller(),
            known: Vec::new(),
        }
    }

    pub fn for_law(&mut self, law: &Law) -> Option<Rc<Literals>> {
        // The compiler names source files from the root of the workspace.
        let place = |location: &Location| {
            (
                workspace_root().join(location.file()),
                location.line() as usize,
            )
        };
        let surroundings = Surroundings {
            statement: law.place.map(place),
            call: place(self.call),
            types: law.property.types().unique().join(" "),
        };
        if let Some((_, literals)) = self.known.iter().find(|(known, _)| *known == surroundings) {
            return literals.clone();
        }
        let literals = NearLiterals::new(surroundings.clone())
            .map(Literals::new)
            .map(Rc::new);
        self.known.push((surroundings, literals.clone()));
        literals
    }
}
