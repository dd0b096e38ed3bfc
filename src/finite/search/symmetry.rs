//! Keeps one model of each isomorphism class: the least, read in the order of the search.
//!
//! Each renumbering of the elements is a *rival*: it may turn the tables into
//! lesser ones. An undecided rival is filed under the empty cell that it waits for.

use itertools::Itertools;

use super::layout::Place;
use super::problem::Cell;
use super::propagation::{Conflict, EMPTY};
use crate::finite::limits::MAX_THEORY_ORDER;

/// A renumbering, as the new number of each element and the old number of each.
struct Renumbering {
    new: [u8; MAX_THEORY_ORDER],
    old: [u8; MAX_THEORY_ORDER],
}

/// A renumbering, and the first place at which it is not known to leave the tables as they are.
#[derive(Clone, Copy)]
struct Rival {
    renumbering: u32,
    place: u32,
}

pub(super) struct Rivals<'a> {
    order: usize,
    places: &'a [Place],
    /// The position of each cell among the places.
    ranks: Vec<usize>,
    renumberings: Vec<Renumbering>,
    waiting: Vec<Vec<Rival>>,
    /// The cells in the order in which rivals were filed under them.
    watched: Vec<u32>,
    /// How many rivals were looked at.
    pub work: u64,
}

impl<'a> Rivals<'a> {
    /// All rivals, on tables with these `entries`.
    pub fn new(order: usize, places: &'a [Place], entries: &[u8]) -> Result<Self, Conflict> {
        let renumberings = (0..order as u8).permutations(order).skip(1).map(|olds| {
            let (mut new, mut old) = ([0; MAX_THEORY_ORDER], [0; MAX_THEORY_ORDER]);
            for (&element, number) in olds.iter().zip(0..) {
                (new[usize::from(element)], old[usize::from(number)]) = (number, element);
            }
            Renumbering { new, old }
        });
        let mut rivals = Self {
            order,
            places,
            ranks: (0..places.len())
                .sorted_by_key(|&rank| places[rank].cell)
                .collect(),
            renumberings: renumberings.collect(),
            waiting: vec![Vec::new(); places.len()],
            watched: Vec::new(),
            work: 0,
        };
        for renumbering in 0..rivals.renumberings.len() as u32 {
            rivals.compare(
                Rival {
                    renumbering,
                    place: 0,
                },
                entries,
            )?;
        }
        Ok(rivals)
    }

    /// Goes on with the rivals that waited for the cells just `filled`.
    pub fn advance(&mut self, filled: &[Cell], entries: &[u8]) -> Result<(), Conflict> {
        for &cell in filled {
            for position in 0..self.waiting[cell].len() {
                self.compare(self.waiting[cell][position], entries)?;
            }
        }
        Ok(())
    }

    pub fn mark(&self) -> usize {
        self.watched.len()
    }

    pub fn undo(&mut self, mark: usize) {
        for cell in self.watched.drain(mark..) {
            self.waiting[cell as usize].pop();
        }
    }

    /// Fails if the rival gives lesser tables, and files it if that is undecided.
    fn compare(&mut self, mut rival: Rival, entries: &[u8]) -> Result<(), Conflict> {
        self.work += 1;
        let Renumbering { new, old } = &self.renumberings[rival.renumbering as usize];
        while let Some(place) = self.places.get(rival.place as usize) {
            let moved = |offset: usize, &argument: &u8| {
                offset * self.order + usize::from(old[usize::from(argument)])
            };
            let source = place.start + place.arguments().iter().fold(0, moved);
            let empty = match (entries[place.cell], entries[source]) {
                // The later cell is filled last, so waiting for it saves a look.
                (EMPTY, EMPTY) if self.ranks[source] > rival.place as usize => source,
                (EMPTY, _) => place.cell,
                (_, EMPTY) => source,
                (own, other) if new[usize::from(other)] < own => return Err(Conflict),
                (own, other) if new[usize::from(other)] > own => break,
                _ => {
                    rival.place += 1;
                    continue;
                }
            };
            self.waiting[empty].push(rival);
            self.watched.push(empty as u32);
            break;
        }
        Ok(())
    }
}
