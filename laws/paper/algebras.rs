//! Generated algebras, as small tables, for the laws that quantify over functions.

use std::fmt;

use itertools::{Itertools, iproduct};

use crate::Domain;
use crate::algebra::{Field, Layer, Shape};
use crate::engine::Binding;
use crate::laws::containers::{Item, items};

/// The number of [`items`], which are the labels and the carrier.
const SIZE: usize = 4;

/// A function of two items.
#[derive(Clone, PartialEq)]
pub(super) struct Grid([[Item; SIZE]; SIZE]);

impl Grid {
    pub fn call(&self, a: Item, b: Item) -> Item {
        self.0[usize::from(a)][usize::from(b)]
    }

    fn tabulate(f: impl Fn(Item, Item) -> Item) -> Self {
        Self(std::array::from_fn(|a| {
            std::array::from_fn(|b| f(a as Item, b as Item))
        }))
    }

    /// The least function above this one that is monotone in its second
    /// argument, and in its first too if `both`.
    fn monotone(&self, both: bool) -> Self {
        Self::tabulate(|a, b| {
            let below = iproduct!(if both { 0..=a } else { a..=a }, 0..=b);
            below.fold(0, |greatest, (a, b)| self.call(a, b).max(greatest))
        })
    }
}

impl fmt::Debug for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.0.iter().enumerate();
        write!(
            f,
            "{{{}}}",
            rows.format_with(", ", |(a, row), f| f(&format_args!("{a} ↦ {row:?}")))
        )
    }
}

fn rows(length: usize) -> Domain<Vec<Item>> {
    Domain::each(vec![items(); length])
}

pub(super) fn grids() -> Domain<Grid> {
    rows(SIZE * SIZE)
        .map(|cells| Grid::tabulate(|a, b| cells[usize::from(a) * SIZE + usize::from(b)]))
}

/// An algebra for any shape. It starts from a value for the constructor, and
/// takes in the fields from the right, so three tables serve layers of any width.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Algebra {
    pub start: Vec<Item>,
    pub label: Grid,
    pub child: Grid,
}

impl Algebra {
    pub fn apply(&self, layer: &Layer<Item, Item>) -> Item {
        let start = self.start[layer.constructor().index()];
        layer
            .fields()
            .iter()
            .rfold(start, |rest, field| match field {
                Field::Label(a) => self.label.call(*a, rest),
                Field::Child(x) => self.child.call(*x, rest),
            })
    }

    /// Applies `mutation`, if there is one, to the algebra's tables.
    pub fn mutated(mut self, mutation: Mutation) -> Self {
        match mutation {
            Some((0, a, _, new)) => {
                let index = usize::from(a) % self.start.len();
                self.start[index] = new;
            }
            Some((1, a, b, new)) => self.label.0[usize::from(a)][usize::from(b)] = new,
            Some((_, a, b, new)) => self.child.0[usize::from(a)][usize::from(b)] = new,
            None => {}
        }
        self
    }
}

/// A change to one entry of an algebra: the table, the row, the column and the new value. A
/// generator that builds a law's premise into its values also breaks the premise now and then, so
/// that the premise itself gets tested.
pub(super) type Mutation = Option<(u8, Item, Item, Item)>;

pub(super) fn mutations() -> Domain<Mutation> {
    Domain::from((Domain::range(0..3), items(), items(), items())).option()
}

pub(super) fn algebras(shape: &Shape) -> Domain<Algebra> {
    Domain::from((rows(shape.variants().len()), grids(), grids())).map(|(start, label, child)| {
        Algebra {
            start,
            label,
            child,
        }
    })
}

/// Algebras that are mostly monotone in each child, and so distribute over max.
pub(super) fn monotone_algebras(shape: &Shape) -> Domain<Algebra> {
    algebras(shape).zip(mutations()).map(|(f, mutation)| {
        let (label, child) = (f.label.monotone(false), f.child.monotone(true));
        Algebra { label, child, ..f }.mutated(mutation)
    })
}

/// Two algebras, and a function `h` that mostly is a homomorphism from `f` to `g`.
#[derive(Clone, Debug)]
pub struct Fusion {
    pub(super) f: Algebra,
    pub(super) g: Algebra,
    h: Vec<Item>,
}

impl Fusion {
    /// `h b`
    pub fn h(&self, b: Item) -> Item {
        self.h[usize::from(b)]
    }

    /// Whether `h · f = g · F h` on all layers, by checking the tables in full.
    pub fn commutes(&self) -> bool {
        let Self { f, g, .. } = self;
        f.start.iter().zip(&g.start).all(|(&b, &c)| self.h(b) == c)
            && iproduct!(0..SIZE as Item, 0..SIZE as Item).all(|(a, b)| {
                self.h(f.label.call(a, b)) == g.label.call(a, self.h(b))
                    && self.h(f.child.call(a, b)) == g.child.call(self.h(a), self.h(b))
            })
    }

    /// Builds `g` inside the image of `h`, and lets `choices` pick each result
    /// of `f` among those that `h` sends to the result of `g`.
    fn new(h: Vec<Item>, seeds: &Algebra, choices: &Algebra) -> Self {
        let image = |b: Item| h[usize::from(b)];
        let g = Algebra {
            start: seeds.start.iter().copied().map(image).collect(),
            label: Grid::tabulate(|a, c| image(seeds.label.call(a, c))),
            child: Grid::tabulate(|a, c| image(seeds.child.call(a, c))),
        };
        let lift = |c: Item, choice: Item| {
            let mut from_choice = (0..SIZE as Item).map(|i| (choice + i) % SIZE as Item);
            from_choice
                .find(|&b| image(b) == c)
                .expect("g stays inside the image of h")
        };
        let f = Algebra {
            start: g
                .start
                .iter()
                .zip(&choices.start)
                .map(|(&c, &choice)| lift(c, choice))
                .collect(),
            label: Grid::tabulate(|a, b| lift(g.label.call(a, image(b)), choices.label.call(a, b))),
            child: Grid::tabulate(|a, b| {
                lift(g.child.call(image(a), image(b)), choices.child.call(a, b))
            }),
        };
        Self { f, g, h }
    }
}

/// The functions on which the fusion laws are tried.
pub fn fusions(shape: &Shape) -> Domain<Fusion> {
    Domain::from((rows(SIZE), algebras(shape), algebras(shape), mutations()))
        .map(|(h, seeds, choices, mutation)| {
            let fusion = Fusion::new(h, &seeds, &choices);
            Fusion {
                f: fusion.f.mutated(mutation),
                ..fusion
            }
        })
        .shown_as(|_, fusion| {
            let rows = fusion
                .h
                .iter()
                .enumerate()
                .map(|(b, c)| format!("{b} ↦ {c}"))
                .join(", ");
            let h = Binding::new("h", &format_args!("{{{rows}}}"));
            vec![
                Binding::new("f", &fusion.f),
                Binding::new("g", &fusion.g),
                h,
            ]
        })
}
