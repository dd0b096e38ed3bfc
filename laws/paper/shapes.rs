//! What the other laws take for granted of a shape: that it is the polynomial
//! it says it is, and that its layers are those of that polynomial.

use super::Claim;
use super::claim::{F, claim};
use crate::algebra::{Field, Layer, Shape, Variant};
use crate::engine::Binding;
use crate::laws::containers::{Item, items};
use crate::{Domain, equal, for_all};

pub(super) fn claims() -> Vec<Claim> {
    let claims = [
        claim(
            "shape.polynomial",
            "F's name and its polynomial both read back as F, and x × F has no finite term",
            F,
            |c| {
                let shapes = Domain::of([c.shape().clone()])
                    .shown_as(|name, shape| vec![Binding::new(name, &shape.name())]);
                for_all!((f in shapes) => {
                    let own = Some(f.variants().to_vec());
                    // Multiplied out, a short polynomial may pass the limit on length.
                    let full = Some(f.polynomial()).filter(|text| text.len() <= Shape::MAX_LENGTH);
                    let full = full.as_deref().unwrap_or(f.name());
                    let texts = [f.name(), full, &format!("x*({full})")];
                    equal(texts.map(summands), [own.clone(), own, None])
                })
            },
        ),
        claim(
            "shape.layers",
            "F has its own layers, but none with a stray field, and none of F + F",
            F,
            |c| {
                let shape = c.shape().clone();
                let doubled = format!("2*({})", shape.polynomial()).parse().ok();
                for_all!((s in c.layers(&items(), &items())) => {
                    equal(accepted(&shape, doubled.as_ref(), s), [true, false, false])
                })
            },
        ),
    ];
    claims.map(|claim| claim.at("Appendix", &[])).to_vec()
}

pub(super) fn summands(text: &str) -> Option<Vec<Variant>> {
    Some(text.parse::<Shape>().ok()?.variants().to_vec())
}

/// Whether `shape` accepts the layer itself, the layer with one more field, and the layer with the
/// same fields in `doubled`. The last two are `false` where `shape` has no reason to reject them.
fn accepted(shape: &Shape, doubled: Option<&Shape>, layer: &Layer<Item, Item>) -> [bool; 3] {
    let (index, fields) = (layer.constructor().index(), layer.fields().iter().cloned());
    let is_fixed = shape.variants()[index].repeated.is_empty();
    let longer = shape.layer(index, fields.clone().chain([Field::Label(0)]));
    let twin = doubled.and_then(|doubled| doubled.layer(index, fields).ok());
    let foreign = twin.filter(|twin| twin.constructor() != layer.constructor());
    [
        shape.has(layer),
        is_fixed && longer.is_ok(),
        foreign.is_some_and(|twin| shape.has(&twin)),
    ]
}
