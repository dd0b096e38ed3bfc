//! The maximum segment sum of a series and of a tree, and the same algorithm
//! on other semirings.

use lawcheck::algebra::semirings::{MaxPlus, MinPlus, SumProduct};
use lawcheck::algebra::{Field, Shape, ShapeError, lists, terms};

fn main() -> Result<(), ShapeError> {
    let changes = [3, -4, 5, -1, 4, -9, 2];
    let scores = MaxPlus::<i64>::new();
    println!("series:           {changes:?}");
    println!("greatest rise:    {:?}", lists::mss(&scores, &changes));
    if let Some((days, _)) = lists::best_segment(&scores, &changes) {
        println!("  over {days:?}:      {:?}", &changes[days.clone()]);
    }
    println!(
        "greatest fall:    {:?}",
        lists::mss(&MinPlus::<i64>::new(), &changes)
    );
    println!("sum of products:  {:?}", lists::mss(&SumProduct, &changes));

    let shape: Shape = "tree".parse()?;
    let leaf = |a| shape.term(0, [Field::Label(a)]);
    let fork = |a, left, right| {
        shape.term(
            1,
            [Field::Label(a), Field::Child(left), Field::Child(right)],
        )
    };
    let tree = fork(-6, leaf(2)?, fork(3, leaf(-1)?, leaf(4)?)?)?;
    println!("\ntree:             {tree:?}");
    println!(
        "best from a node: {:?}",
        terms::scan(&scores, &0.into(), &tree)
    );
    println!(
        "greatest sum:     {:?}",
        terms::mss(&scores, &0.into(), &tree)
    );
    if let Some((segment, _)) = terms::best_segment(&scores, &0.into(), &tree) {
        println!("  of the segment: {segment:?}");
    }
    Ok(())
}
