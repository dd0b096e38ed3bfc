//! The layers of a shape, as a domain.

use std::slice::from_ref;

use crate::Domain;
use crate::algebra::{Constructor, Field, Layer, Shape, Slot};
use crate::domains::{Blank, RawRef};

/// The most elements of a list inside a layer, as in a rose tree.
const MOST_REPEATS: usize = 3;

/// The values of `F a x`.
pub fn layers<A: 'static, X: 'static>(
    shape: &Shape,
    labels: &Domain<A>,
    children: &Domain<X>,
) -> Domain<Layer<A, X>> {
    layers_in(Form::all_of(shape), labels, from_ref(children))
}

/// Where the value of a field comes from.
#[derive(Clone, Copy)]
enum Origin {
    Labels,
    /// The position of a domain among those of the children.
    Children(usize),
}

/// One summand of a shape, with the origin of each field.
#[derive(Clone)]
pub(super) struct Form {
    constructor: Constructor,
    before: Vec<Origin>,
    /// The fields of one element of its list, if it has one.
    repeated: Vec<Origin>,
    after: Vec<Origin>,
}

fn origins(slots: &[Slot]) -> Vec<Origin> {
    let origin = |slot: &Slot| match slot {
        Slot::Label => Origin::Labels,
        Slot::Child => Origin::Children(0),
    };
    slots.iter().map(origin).collect()
}

impl Form {
    /// The summands of `shape`.
    pub fn all_of(shape: &Shape) -> Vec<Self> {
        let summands = shape.variants().iter().enumerate();
        Vec::from_iter(summands.map(|(index, variant)| Self {
            constructor: shape.constructor(index),
            before: origins(&variant.before),
            repeated: origins(&variant.repeated),
            after: origins(&variant.after),
        }))
    }

    /// The summand at `index`, with its list unrolled to exactly `repeats` elements.
    pub fn unrolled(shape: &Shape, index: usize, repeats: usize) -> Self {
        Self {
            constructor: shape.constructor(index),
            before: origins(&Vec::from_iter(shape.variants()[index].slots(repeats))),
            repeated: Vec::new(),
            after: Vec::new(),
        }
    }

    /// How many children an unrolled form has.
    pub fn children(&self) -> usize {
        let is_child = |origin: &&Origin| matches!(origin, Origin::Children(_));
        self.before.iter().filter(is_child).count()
    }

    /// This unrolled form, with each child from the domain at the next of `positions`.
    pub fn with_children_from(&self, positions: &[usize]) -> Self {
        let (mut form, mut positions) = (self.clone(), positions.iter());
        for origin in &mut form.before {
            if let Origin::Children(position) = origin {
                *position = *positions.next().expect("a position for each child");
            }
        }
        form
    }
}

/// How the sources of the layers in these `forms` are made up, and those of each form's list items.
fn sources(forms: &[Form], labels: &Blank, children: &[Blank]) -> (Blank, Vec<Blank>) {
    let fields = |origins: &[Origin]| {
        let domains = origins.iter().map(|origin| match *origin {
            Origin::Labels => labels.clone(),
            Origin::Children(position) => children[position].clone(),
        });
        Domain::each(domains).blank()
    };
    let items = Vec::from_iter(forms.iter().map(|form| fields(&form.repeated)));
    let summands = forms.iter().zip(&items).map(|(form, item)| {
        if form.repeated.is_empty() {
            return fields(&form.before);
        }
        let list = item.clone().vec_of(..=MOST_REPEATS).blank();
        Domain::each([fields(&form.before), list, fields(&form.after)]).blank()
    });
    (Domain::one_of(summands), items)
}

/// The layers in any of these `forms`.
pub(super) fn layers_in<A: 'static, X: 'static>(
    forms: Vec<Form>,
    labels: &Domain<A>,
    children: &[Domain<X>],
) -> Domain<Layer<A, X>> {
    let blanks = Vec::from_iter(children.iter().map(Domain::blank));
    let (sources, items) = sources(&forms, &labels.blank(), &blanks);
    let (labels, children) = (labels.clone(), children.to_vec());
    sources.building(move |source| {
        let (index, source) = source.chosen();
        let (form, mut layer) = (&forms[index], Layer::bare(forms[index].constructor));
        if form.repeated.is_empty() {
            push_fields(&mut layer, &form.before, source, &labels, &children)?;
            return Some(layer);
        }
        let mut runs = source.parts();
        push_fields(&mut layer, &form.before, runs.next()?, &labels, &children)?;
        for item in runs.next()?.parts() {
            let length = layer.fields.len();
            if push_fields(&mut layer, &form.repeated, item, &labels, &children).is_none() {
                layer.fields.truncate(length);
                items[index].leave_out(item);
            }
        }
        push_fields(&mut layer, &form.after, runs.next()?, &labels, &children)?;
        Some(layer)
    })
}

/// `None` if a filter rejects one of the fields.
fn push_fields<A: 'static, X: 'static>(
    layer: &mut Layer<A, X>,
    origins: &[Origin],
    sources: RawRef,
    labels: &Domain<A>,
    children: &[Domain<X>],
) -> Option<()> {
    for (origin, source) in origins.iter().zip(sources.parts()) {
        layer.fields.push(match *origin {
            Origin::Labels => Field::Label(labels.value_of(source)?),
            Origin::Children(position) => Field::Child(children[position].value_of(source)?),
        });
    }
    Some(())
}
