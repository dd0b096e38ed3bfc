//! Makes the domain of each instance from the calls that the request allows.

use std::any::Any;
use std::cell::RefCell;
use std::collections::HashMap;

use lawcheck::__built::{self, Calls};
use lawcheck::Domain;

use super::protocol::{LONGEST_SHORT_TEXT, MOST_STEPS, Request, Samples};
use super::watch::CallWatcher;

/// Adds one call to a domain, as a line of `built!` does. It gets that domain for its steps.
pub type Define<T> = fn(&Domains, &Domain<T>, &mut Calls<T>);

/// The domains of one process.
pub struct Domains<'a> {
    request: &'a Request,
    /// The basic domains so far, by their instance. Many calls take their values.
    basics: RefCell<HashMap<usize, Box<dyn Any>>>,
    texts: RefCell<HashMap<usize, Domain<String>>>,
}

impl<'a> Domains<'a> {
    pub(super) fn new(request: &'a Request) -> Self {
        Self {
            request,
            basics: RefCell::default(),
            texts: RefCell::default(),
        }
    }

    /// The texts that are like the samples of an `instance`.
    pub fn texts(&self, instance: usize) -> Domain<String> {
        let Samples { texts, alphabet } = &self.request.samples[instance];
        let like_samples = || {
            let short = Domain::of(alphabet.clone())
                .vec_of(..=LONGEST_SHORT_TEXT)
                .map(String::from_iter);
            Domain::one_of([Domain::like(texts), short])
        };
        self.texts
            .borrow_mut()
            .entry(instance)
            .or_insert_with(like_samples)
            .clone()
    }

    /// The values that the constructors of an `instance` give. `all` has its calls, with their ids.
    pub fn basic<T: 'static>(
        &self,
        instance: usize,
        type_name: &str,
        all: &[(usize, Define<T>)],
    ) -> Domain<T> {
        if let Some(known) = self
            .basics
            .borrow()
            .get(&instance)
            .and_then(|known| known.downcast_ref::<Domain<T>>())
        {
            return known.clone();
        }
        let domain = self.built(&self.request.recipes[instance].basic, type_name, all);
        self.basics
            .borrow_mut()
            .insert(instance, Box::new(domain.clone()));
        domain
    }

    /// As [`basic`](Self::basic), with the steps too.
    pub fn full<T: 'static>(
        &self,
        instance: usize,
        type_name: &str,
        all: &[(usize, Define<T>)],
    ) -> Domain<T> {
        self.built(&self.request.recipes[instance].full, type_name, all)
    }

    fn built<T: 'static>(
        &self,
        ids: &[usize],
        type_name: &str,
        all: &[(usize, Define<T>)],
    ) -> Domain<T> {
        __built::domain(MOST_STEPS, type_name, &|own, calls| {
            for (id, define) in all.iter().filter(|(id, _)| ids.contains(id)) {
                define(self, own, calls);
                calls.watch_last(Box::new(CallWatcher(*id)));
            }
        })
    }
}
