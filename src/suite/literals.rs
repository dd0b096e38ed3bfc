//! Gives each law of a suite the literals of the source that are near it.

use std::panic::Location;
use std::rc::Rc;

use itertools::Itertools;

use crate::engine::Property;
use crate::engine::search::Literals;
use crate::files::source_path;
use crate::source::{NearLiterals, Surroundings};

/// The literals for the laws of one call. Laws that have the same surroundings share them.
pub(crate) struct LiteralsOfSuite {
    /// If this is `None`, only the names of the types lead into the source.
    call: Option<&'static Location<'static>>,
    known: Vec<(Surroundings, Option<Rc<Literals>>)>,
}

impl LiteralsOfSuite {
    #[track_caller]
    pub fn new() -> Self {
        Self {
            call: Some(Location::caller()),
            known: Vec::new(),
        }
    }

    /// For laws that are generated, so that the files in which they stand say nothing.
    pub fn near_types() -> Self {
        Self {
            call: None,
            known: Vec::new(),
        }
    }

    /// `written_at` is the place of the law's own code, if the user has written any.
    pub fn for_law(
        &mut self,
        property: &Property,
        written_at: Option<&Location>,
    ) -> Option<Rc<Literals>> {
        let place = |location: &Location| (source_path(location.file()), location.line() as usize);
        let surroundings = Surroundings {
            statement: self.call.and(written_at).map(place),
            call: self.call.map(place),
            types: property.types().unique().join(" "),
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
