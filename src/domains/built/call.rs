//! One of the calls that `built!` lists: its variables, and how to make it and to write it.

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::mem;
use std::rc::Rc;

use super::probes::Writer;
use super::rust::Rust;
use super::template::{Parameter, Template};
use crate::domains::Values;
use crate::domains::outline::Outline;
use crate::engine::raw::Raw;
use crate::engine::{attempt, context};

/// A variable of a call, whose values are of type `A`.
pub struct Variable<A>(Values<A>);

impl<A: 'static> Variable<A> {
    /// A variable that ranges over these `values`.
    pub fn over(values: &Values<A>) -> Self {
        Self(values.clone())
    }

    /// The variable's values, which a counterexample shows as Rust, even if no call builds them.
    pub fn shown_as_rust(&self, writer: Writer<A>) -> Values<A> {
        let mut shown = self.0.clone();
        shown.outline.set_rust(self.writing(writer));
        shown
    }

    /// Writes a value as its calls, or else with the `writer`.
    fn writing(&self, writer: Writer<A>) -> Box<WriteAsRust> {
        let values = self.0.clone();
        Box::new(move |raw| (values.outline.to_rust(raw)).or_else(|| writer(&(values.build)(raw)?)))
    }

    /// The next of the `arguments`, unless a filter rejects it or a call in it gives no value.
    pub fn take(&self, arguments: &mut Arguments) -> Option<A> {
        let position = arguments.taken;
        arguments.taken += 1;
        match &mut arguments.receiver {
            Some((own, value)) if *own == position => value.downcast_mut::<Option<A>>()?.take(),
            _ => (self.0.build)(arguments.raws.next()?),
        }
    }
}

/// The values of a call's variables, which the call takes in order.
pub struct Arguments<'a> {
    raws: std::slice::Iter<'a, Raw>,
    /// The position of the variable whose value has been built already, and an `Option` of that value.
    receiver: Option<(usize, &'a mut dyn Any)>,
    taken: usize,
}

/// The value of a call, if it has given one.
pub struct Made<T> {
    value: Option<T>,
    /// The Rust that takes the value out of what the call returns, such as `.unwrap()`.
    unwrapping: &'static str,
}

impl<T> Made<T> {
    pub(super) fn new(value: Option<T>, unwrapping: &'static str) -> Self {
        Self { value, unwrapping }
    }
}

/// A [`Variable`] with its type hidden.
struct Declared {
    parameter: Parameter,
    outline: Outline,
    /// Whether it ranges over the very domain that is being built.
    is_own: bool,
    write: Box<WriteAsRust>,
}

type WriteAsRust = dyn Fn(&Raw) -> Option<Rust>;

/// Gives `None` if an argument had no value, so that the call was not made.
type Make<T> = dyn Fn(&mut Arguments) -> Option<Made<T>>;

pub(super) struct Call<T> {
    /// The call with its variables, as the user has written it.
    whole_text: &'static str,
    template: Template,
    variables: Vec<Declared>,
    make: Box<Make<T>>,
    /// This is known once the call has been made, as every call in a counterexample has.
    unwrapping: Cell<&'static str>,
    watcher: Option<Box<dyn Watcher>>,
}

/// Is told whenever one call is made, so that `cargo lawcheck` can name a call that ends its process.
pub trait Watcher {
    /// The call is about to build its arguments, which may make other calls.
    fn begin(&self);

    /// The call has returned or panicked.
    fn end(&self, gave_value: bool);
}

/// Collects the calls that the macro lists.
pub struct Calls<'a, T> {
    /// The domain that the calls' own variables range over.
    own: &'a Values<T>,
    type_name: &'a str,
    /// The variables of the call that is about to be defined.
    declared: Vec<Declared>,
    defined: Vec<Call<T>>,
}

impl<'a, T: 'static> Calls<'a, T> {
    pub(super) fn new(own: &'a Values<T>, type_name: &'a str) -> Self {
        Self {
            own,
            type_name,
            declared: Vec::new(),
            defined: Vec::new(),
        }
    }

    /// Stands for the type of the domain, so that a closure can name it.
    pub fn value_type(&self) -> PhantomData<T> {
        PhantomData
    }

    /// Adds a variable to the next call. Its `mutability` is `"mut"` or empty.
    pub fn declare<A: 'static>(
        &mut self,
        name: &'static str,
        mutability: &str,
        variable: &Variable<A>,
        writer: Writer<A>,
    ) {
        let values = &variable.0;
        self.declared.push(Declared {
            parameter: Parameter {
                name,
                is_mut: !mutability.is_empty(),
                type_name: std::any::type_name::<A>(),
            },
            outline: values.outline.clone(),
            is_own: std::ptr::addr_eq(Rc::as_ptr(&values.build), Rc::as_ptr(&self.own.build)),
            write: variable.writing(writer),
        });
    }

    /// Adds a call, which has the variables that were declared since the last one.
    pub fn define(
        &mut self,
        whole_text: &'static str,
        body: &'static str,
        make: impl Fn(&mut Arguments) -> Option<Made<T>> + 'static,
    ) {
        let variables = mem::take(&mut self.declared);
        let parameters = variables.iter().map(|variable| variable.parameter);
        self.defined.push(Call {
            whole_text,
            template: Template::new(body, parameters.collect(), self.type_name),
            variables,
            make: Box::new(make),
            unwrapping: Cell::new(""),
            watcher: None,
        });
    }

    /// Sets the `watcher` of the call that was added last.
    pub fn watch_last(&mut self, watcher: Box<dyn Watcher>) {
        if let Some(call) = self.defined.last_mut() {
            call.watcher = Some(watcher);
        }
    }

    pub(super) fn finish(self) -> Vec<Call<T>> {
        self.defined
    }
}

impl<T: 'static> Call<T> {
    /// The position of the first variable that ranges over the domain itself. A constructor has none.
    pub fn receiver(&self) -> Option<usize> {
        self.variables.iter().position(|variable| variable.is_own)
    }

    /// Whether this is a step that takes no other value of the domain than its receiver.
    pub fn is_simple_step(&self) -> bool {
        self.variables
            .iter()
            .filter(|variable| variable.is_own)
            .count()
            == 1
    }

    pub fn outlines(&self) -> Vec<Outline> {
        (self
            .variables
            .iter()
            .map(|variable| variable.outline.clone()))
        .collect()
    }

    pub fn outlines_without_receiver(&self) -> Vec<Outline> {
        let mut outlines = self.outlines();
        if let Some(receiver) = self.receiver() {
            outlines.remove(receiver);
        }
        outlines
    }

    /// Makes the call. If the `receiver` is given, then the raw `arguments` leave it out.
    pub fn make(&self, mut receiver: Option<T>, arguments: &Raw) -> Option<T> {
        let position = self.receiver().filter(|_| receiver.is_some());
        let mut arguments = Arguments {
            raws: arguments.parts().iter(),
            receiver: position.map(|position| (position, &mut receiver as &mut dyn Any)),
            taken: 0,
        };
        self.watcher.iter().for_each(|watcher| watcher.begin());
        let made = attempt(|| (self.make)(&mut arguments));
        if let Some(watcher) = &self.watcher {
            watcher.end(matches!(made, Ok(Some(Made { value: Some(_), .. }))));
        }
        let (value, panic) = match made {
            Ok(made) => {
                let made = made?;
                self.unwrapping.set(made.unwrapping);
                (made.value, None)
            }
            Err(panic) => (None, Some(panic)),
        };
        context::observe(|seen| seen.calls.note(self.whole_text, value.is_some(), panic));
        value
    }

    /// The call as Rust. If the `receiver` is given, then the raw `arguments` leave it out.
    pub fn to_rust(&self, mut receiver: Option<Rust>, arguments: &Raw) -> Rust {
        let mut raws = arguments.parts().iter();
        let values = self.variables.iter().map(|variable| {
            let given = receiver.take_if(|_| variable.is_own);
            let written = given.or_else(|| (variable.write)(raws.next()?));
            written.unwrap_or_else(|| Rust::new("todo!()"))
        });
        self.template
            .filled(values.collect(), self.unwrapping.get())
    }
}
