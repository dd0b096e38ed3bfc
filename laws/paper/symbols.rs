//! Every input up to a size, with a different symbol at each place.
//!
//! A place takes the next symbol when it is built, so these domains compose
//! like any others, and are finite.

use std::any::TypeId;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use itertools::{Itertools, iproduct};

use super::Element;
use super::layers::{Form, layers_in};
use super::terms::drawn;
use crate::Domain;
use crate::algebra::semirings::free::Symbol;
use crate::algebra::{Shape, Term};

/// Hands out the symbols of one law.
pub(crate) struct Symbols {
    /// The most nodes with a child in a term, and the most elements of a list or collection.
    size: usize,
    next: Rc<Cell<Symbol>>,
    /// The letters that are assigned to variables already.
    taken: RefCell<Vec<u8>>,
    is_sized: Cell<bool>,
}

impl Symbols {
    pub fn up_to(size: usize) -> Self {
        Self {
            size,
            next: Rc::new(Cell::new(Symbol::plain(b'a'))),
            taken: RefCell::default(),
            is_sized: Cell::new(false),
        }
    }

    /// Whether any variable of the law is more than a single element, so that the size bound
    /// matters.
    pub fn is_sized(&self) -> bool {
        self.is_sized.get()
    }

    /// Declares a variable called `name` that ranges over `domain`, and gives its symbols a letter
    /// of their own.
    pub(super) fn variable<T: 'static>(&self, name: &str, domain: Domain<T>) -> Domain<T> {
        domain.prepared_by(self.start(name, TypeId::of::<T>() == TypeId::of::<Element>()))
    }

    /// Returns a function that resets the next symbol to the variable's first.
    fn start(&self, name: &str, is_element: bool) -> Box<dyn Fn()> {
        // An element is its own name, `x` holds x₁ and x₂, and a term's labels are a₁ and a₂.
        let own = name.bytes().next().filter(|&c| is_element || c >= b'x');
        let mut taken = self.taken.borrow_mut();
        let mut letters = own.into_iter().chain(b'a'..=b'z');
        let letter = letters.find(|letter| !taken.contains(letter));
        let first = Symbol {
            letter: letter.expect("a law has few variables"),
            subscript: (!is_element).into(),
        };
        taken.push(first.letter);
        let next = Rc::clone(&self.next);
        Box::new(move || next.set(first))
    }

    /// The domain of one element, which is the next unused symbol.
    pub(super) fn values(&self) -> Domain<Element> {
        let next = Rc::clone(&self.next);
        Domain::of([()]).map(move |()| {
            let symbol = next.get();
            let subscript = symbol.subscript + 1;
            next.set(Symbol {
                subscript,
                ..symbol
            });
            Element::symbol(symbol)
        })
    }

    pub(super) fn lists<T: 'static>(&self, items: &Domain<T>) -> Domain<Vec<T>> {
        self.is_sized.set(true);
        Domain::one_of((0..=self.size).map(|length| Domain::each(vec![items.clone(); length])))
    }

    pub(super) fn terms(&self, shape: &Shape) -> Domain<Term<Element>> {
        let (forms, labels) = (self.forms(shape), self.values());
        let mut by_size: Vec<Domain<Term<Element>>> = Vec::new();
        for size in 0..=self.size {
            let mut nodes = Vec::new();
            for form in &forms {
                let children = form.children();
                let below = size.checked_sub(usize::from(children > 0));
                for sizes in below.into_iter().flat_map(|below| splits(below, children)) {
                    nodes.push(form.with_children_from(&sizes));
                }
            }
            by_size.push(layers_in(nodes, &labels, &by_size).map(Term::new));
        }
        drawn(Domain::one_of(by_size))
    }

    /// Each summand, once for each length of its list.
    pub(super) fn forms(&self, shape: &Shape) -> Vec<Form> {
        self.is_sized.set(true);
        iproduct!(0..=self.size, shape.variants().iter().enumerate())
            .filter(|(length, (_, variant))| *length == 0 || !variant.repeated.is_empty())
            .map(|(length, (index, _))| Form::unrolled(shape, index, length))
            .collect()
    }
}

/// All ways to write `total` as an ordered sum of `parts` numbers, each of which may be 0.
fn splits(total: usize, parts: usize) -> impl Iterator<Item = Vec<usize>> {
    let owners = (0..parts).combinations_with_replacement(total);
    owners.map(move |owners| {
        let share = |part| owners.iter().filter(|&&owner| owner == part).count();
        (0..parts).map(share).collect()
    })
}
