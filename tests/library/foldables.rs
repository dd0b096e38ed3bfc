//! `laws::foldable`, on a rose tree.

use lawcheck::{Domain, Suite, laws};

use crate::{assert_found, assert_teeth, refuted};

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    MapReordersAfterFourthChild,
    MapDropsZeros,
    FoldVisitsRootLast,
    FoldForgetsStart,
}

#[derive(Clone, Debug, PartialEq)]
struct Tree(u8, Vec<Tree>);

impl Tree {
    fn items(&self) -> Vec<u8> {
        let below = self.1.iter().flat_map(Self::items);
        std::iter::once(self.0).chain(below).collect()
    }

    fn fold<B>(&self, start: B, step: &dyn Fn(B, &u8) -> B, fault: Fault) -> B {
        let children = |start| {
            self.1
                .iter()
                .fold(start, |so_far, child| child.fold(so_far, step, fault))
        };
        match fault {
            Fault::FoldVisitsRootLast => step(children(start), &self.0),
            _ => children(step(start, &self.0)),
        }
    }

    fn map(&self, f: &dyn Fn(&u8) -> u8, fault: Fault) -> Self {
        let mut children = Vec::from_iter(self.1.iter().map(|child| child.map(f, fault)));
        match fault {
            Fault::MapReordersAfterFourthChild if children.len() > 4 => children[4..].reverse(),
            Fault::MapDropsZeros => children.retain(|child| child.0 != 0),
            _ => {}
        }
        Self(f(&self.0), children)
    }
}

fn trees(fault: Fault) -> Suite {
    let digits = Domain::range(0..10_u8);
    let trees = Domain::recursive(5, |tree| {
        digits
            .clone()
            .zip(tree.vec())
            .map(|(n, below)| Tree(n, below))
    });
    let start_of = move |start| {
        if fault == Fault::FoldForgetsStart {
            Vec::new()
        } else {
            start
        }
    };
    laws::foldable(
        trees,
        digits,
        Tree::items,
        move |t, start, step| t.fold(start_of(start), step, fault),
        move |t, f| t.map(f, fault),
    )
}

#[test]
fn each_law_can_fail_and_a_wrong_fold_breaks_only_its_own() {
    let quick = |fault| trees(fault).cases(500);
    assert_teeth(
        quick(Fault::None),
        [Fault::MapDropsZeros, Fault::FoldVisitsRootLast].map(quick),
    );
    for fault in [Fault::FoldVisitsRootLast, Fault::FoldForgetsStart] {
        assert_eq!(refuted(quick(fault)), ["foldable.order"]);
    }
}

#[test]
fn a_map_that_reorders_the_children_after_the_fourth_is_found() {
    assert_found(
        trees(Fault::MapReordersAfterFourthChild),
        "functor.identity",
    );
    assert_found(trees(Fault::MapReordersAfterFourthChild), "foldable.map");
}
