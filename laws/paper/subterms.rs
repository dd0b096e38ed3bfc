//! The labelled variant, `subterms` and `scan`: §3, exercises 5 and 6.

use itertools::Itertools;

use super::Claim;
use super::algebras::{Algebra, algebras};
use super::claim::{F, NONE, claim};
use super::shapes::summands;
use super::terms::large_terms;
use crate::algebra::lists::tails;
use crate::algebra::{Field, Layer, Shape, Term, scan, subterms};
use crate::laws::containers::{Item, items};
use crate::{Outcome, equal, for_all};

type ItemTerm = Term<Item>;

/// The answers to exercise 5: each shape, and its labelled variant.
const VARIANTS: [(&str, &str); 4] = [
    ("1 + a*x", "a + a*x"),
    ("a + x*x", "a + a*x*x"),
    ("1 + a*x*x", "a + a*x*x"),
    ("a + a*x*x", "a + a*x*x"),
];

pub(super) fn claims() -> Vec<Claim> {
    let labels_subterms = |id, statement, definition: fn(&ItemTerm) -> Term<ItemTerm>| {
        claim(
            id,
            statement,
            F,
            move |c| for_all!((t in c.trees()) => equal(definition(t), each_with_its_subterm(t))),
        )
        .at("§3", &[6])
    };
    let scans = |id, statement, definition: fn(&Algebra, &ItemTerm) -> ItemTerm| {
        claim(id, statement, F, move |c| {
            for_all!((f in algebras(c.shape()), t in c.trees()) => {
                equal(definition(f, t), each_with_its_subterm(t).map(|u| fold(f, u)))
            })
        })
        .at("§3", &[6])
    };
    vec![
        claim(
            "labelled.variant",
            "subterms t has the shape a × F 1 x: t's nodes, with one label each",
            F,
            |c| {
                let (labelled, named) = (c.shape().labelled(), named_variant(c.shape()));
                for_all!((t in c.trees()) => {
                    let fitting = subterms(t).fold(|layer: Layer<ItemTerm, usize>| {
                        let fits = labelled.has(&layer) && layer.labels().count() == 1;
                        usize::from(fits) + layer.children().sum::<usize>()
                    });
                    let nodes = t.fold(|layer| 1 + layer.children().sum::<usize>());
                    named.clone().and(|| equal(fitting, nodes))
                })
            },
        )
        .at("§3", &[5]),
        claim("labelled.root", "root = fold fst", F, |c| {
            for_all!((t in large_terms(&c.shape().labelled(), &items())) => {
                equal(t.root().copied(), t.fold(|layer| match layer.fields() {
                    [Field::Label(a), ..] => Some(*a),
                    _ => None,
                }))
            })
        })
        .at("§3", &[]),
        labels_subterms(
            "subterms.fold",
            "fold (in · fork (in · F id root, F ! id)) labels each node with its subterm",
            subterms,
        ),
        labels_subterms(
            "subterms.para",
            "para (in · fork (in · F id snd, F ! fst)) labels each node with its subterm",
            |t| by_para(t, |layer| Term::new(layer.clone())),
        ),
        labels_subterms(
            "subterms.unfold",
            "unfold (fork (id, F ! id · out)) labels each node with its subterm",
            |t| Term::unfold(t.clone(), |u| u.out().labelled(u.clone())),
        ),
        claim(
            "subterms.tails",
            "on lists, contents · subterms = tails",
            NONE,
            |_| {
                for_all!((xs in items().vec_of(..=9)) => {
                    let labelled = subterms(&Term::list(xs.iter().copied()));
                    let lists = labelled.contents().map(|u| u.contents().copied().collect_vec());
                    equal(lists.collect(), tails(xs))
                })
            },
        )
        .at("§3", &[6]),
        scans(
            "scan.lemma",
            "fold (in · fork (f · F id root, F ! id)) = L (fold f) · subterms",
            |f, t| scan(t, |layer| f.apply(&layer)),
        ),
        scans(
            "scan.para",
            "para (in · fork (f · F id (fold f · snd), F ! fst)) = L (fold f) · subterms",
            |f, t| by_para(t, |layer| f.apply(&layer.map(|u| fold(f, u)))),
        ),
        scans(
            "scan.unfold",
            "unfold (fork (fold f, F ! id · out)) = L (fold f) · subterms",
            |f, t| Term::unfold(t.clone(), |u| u.out().labelled(fold(f, &u))),
        ),
    ]
}

/// Whether the labelled variant is the exercise's answer, where it gives one.
fn named_variant(shape: &Shape) -> Outcome {
    let own = |shape: &Shape| Some(shape.variants().to_vec());
    let answers = VARIANTS
        .iter()
        .filter(|(polynomial, _)| summands(polynomial) == own(shape));
    answers
        .map(|(_, answer)| equal(own(&shape.labelled()), summands(answer)))
        .collect()
}

fn fold(f: &Algebra, t: &ItemTerm) -> Item {
    t.fold(|layer| f.apply(&layer))
}

/// The specification, by plain recursion.
fn each_with_its_subterm(t: &ItemTerm) -> Term<ItemTerm> {
    Term::new(t.out().map(each_with_its_subterm).labelled(t.clone()))
}

/// `para (in · fork (label · F id snd, F ! fst))`
fn by_para<B>(t: &ItemTerm, label: impl Fn(&Layer<Item, ItemTerm>) -> B) -> Term<B> {
    t.para(|layer: Layer<Item, (Term<B>, ItemTerm)>| {
        let own = label(&layer.map(|(_, child)| child.clone()));
        Term::new(layer.map(|(result, _)| result.clone()).labelled(own))
    })
}
