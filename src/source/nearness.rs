//! Orders the literals of a package by how near they are to a law.
//!
//! This is a search for shortest paths. It starts at the law's own code, and steps from each name
//! that is used to the items that have that name. A step is longer if many items have the name, as
//! with `new`, or if the item is large. Literals that no path reaches come last.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::Surroundings;
use super::file::{File, Item, ItemKind};
use super::package::{Package, read_file};
use crate::engine::Literal;
use crate::rust_tokens::Tokens;

/// The most stretches with a literal that are looked at for one law. No budget has room for more.
const MOST_STRETCHES_PER_LAW: usize = 3_000;
/// Names are followed until this much code has been looked at.
const MOST_FOLLOWED_BYTES: usize = 1 << 15;
/// The length of a step to a small item whose name is unique.
const STEP: u32 = 2;
/// An item with fewer stretches than this is small. Each doubling makes the step to it longer.
const STRETCHES_OF_SMALL_ITEM: usize = 32;

/// A literal, and where it stands.
pub(super) struct Found {
    pub literal: Literal,
    pub file: &'static File,
    pub position: usize,
}

/// The literals of the `package`, with those nearest to the `surroundings` first. A value that is
/// written twice is listed twice, so that neighbours in the code stay neighbours.
pub(super) fn nearest(package: &'static Package, surroundings: &Surroundings) -> Vec<Found> {
    let mut walk = Walk {
        package,
        pending: BTreeMap::new(),
        followed_names: FxHashSet::default(),
        near_files: Vec::new(),
        seen_stretches: FxHashSet::default(),
        found: Vec::new(),
    };
    if let Some((path, line)) = &surroundings.statement {
        walk.start_at(path, *line, true);
    }
    if let Some((path, line)) = &surroundings.call {
        walk.start_at(path, *line, false);
    }
    let types = &surroundings.types;
    walk.follow(
        Tokens::new(types).map(|token| &types[token.start..token.end]),
        0,
    );
    walk.visit_items();

    let near_files = std::mem::take(&mut walk.near_files);
    for file in near_files.into_iter().chain(&package.files) {
        walk.take_literals(file, &(0..file.text.len()));
    }
    walk.found
}

/// Some code that is to be visited.
struct Visit {
    file: &'static File,
    span: Range<usize>,
    item: Option<&'static Item>,
}

struct Walk {
    package: &'static Package,
    /// The code that is still to be visited, by its distance.
    pending: BTreeMap<u32, Vec<Visit>>,
    followed_names: FxHashSet<Box<str>>,
    /// The files of the code that was visited, with repeats.
    near_files: Vec<&'static File>,
    /// The addresses of the stretches whose literals were taken.
    seen_stretches: FxHashSet<usize>,
    found: Vec<Found>,
}

impl Walk {
    /// Starts from the function around a `line`. If a law is defined there, its statement comes first.
    fn start_at(&mut self, path: &Path, line: usize, is_law: bool) {
        let Ok(path) = path.canonicalize() else {
            return;
        };
        match self.package.files.iter().find(|file| file.path == path) {
            Some(file) => {
                for (distance, span) in starts(file, line, is_law) {
                    let visit = Visit {
                        file,
                        span,
                        item: None,
                    };
                    self.pending.entry(distance).or_default().push(visit);
                }
            }
            // The test is not among the sources, but its names still lead into them, and so do
            // those of its helper functions.
            None => {
                for file in read_file(&path).iter() {
                    for (distance, span) in starts(file, line, is_law) {
                        for span in file.with_called_functions(span) {
                            self.follow(file.names_in(&span), distance);
                        }
                    }
                }
            }
        }
    }

    fn visit_items(&mut self) {
        let mut followed_bytes = 0;
        while self.seen_stretches.len() < MOST_STRETCHES_PER_LAW
            && let Some((distance, visits)) = self.pending.pop_first()
        {
            for Visit { file, span, item } in visits {
                if let Some(value) = item.and_then(|item| self.package.constant(file, item, 0)) {
                    self.take(&value, file, span.start);
                }
                self.take_literals(file, &span);
                self.near_files.push(file);
                if followed_bytes + span.len() <= MOST_FOLLOWED_BYTES {
                    followed_bytes += span.len();
                    self.follow(file.names_in(&span), distance);
                }
            }
        }
    }

    /// Plans to visit the items that have these `names`, which are used at this `distance`.
    fn follow<'a>(&mut self, names: impl Iterator<Item = &'a str>, distance: u32) {
        for name in names {
            let items = self.package.items_named(name);
            if items.len() == 0 || !self.followed_names.insert(name.into()) {
                continue;
            }
            let ambiguity = items.len().ilog2();
            for (file, item) in items {
                let size_penalty =
                    (file.stretches_in(&item.span).len() / STRETCHES_OF_SMALL_ITEM + 1).ilog2();
                // A constant or an alias is as good as written out where it is used.
                let step = match item.kind {
                    ItemKind::Constant | ItemKind::Alias => 0,
                    _ => STEP,
                };
                let visit = Visit {
                    file,
                    span: item.span.clone(),
                    item: Some(item),
                };
                let pending = self
                    .pending
                    .entry(distance + step + ambiguity + size_penalty);
                pending.or_default().push(visit);
            }
        }
    }

    fn take_literals(&mut self, file: &'static File, span: &Range<usize>) {
        for stretch in &file.stretches[file.stretches_in(span)] {
            if self.seen_stretches.len() == MOST_STRETCHES_PER_LAW {
                return;
            }
            if self
                .seen_stretches
                .insert(std::ptr::from_ref(stretch).addr())
            {
                for (literal, offset) in self.package.literals(file, stretch) {
                    self.take(literal, file, stretch.span.start + offset);
                }
            }
        }
    }

    fn take(&mut self, literal: &Literal, file: &'static File, position: usize) {
        let literal = literal.clone();
        self.found.push(Found {
            literal,
            file,
            position,
        });
    }
}

/// The code around a `line` from which the walk starts, with its distances.
///
/// A call that runs a suite counts as its whole function, so that the suite gets the same cases
/// from each call in that function.
fn starts(file: &File, line: usize, is_law: bool) -> Vec<(u32, Range<usize>)> {
    let statement = file.statement_at(line);
    let last_byte = statement.end.saturating_sub(1);
    match (file.function_at(last_byte), is_law) {
        (Some(function), true) => vec![(0, statement), (2 * STEP, function.span.clone())],
        (Some(function), false) => vec![(STEP, function.span.clone())],
        (None, _) => vec![(0, statement)],
    }
}
