//! Signatures that are too large to finish.

use lawcheck::{Domain, Signature};

use crate::{assert_says, json};

#[test]
fn too_many_terms_end_the_run_at_a_size_that_it_finished() {
    let numbers = Signature::new().domain(Domain::<u64>::arbitrary());
    let scramblers = (1..=20_u32).fold(numbers, |signature, n| {
        let scramble = move |a: &u64, b: &u64| {
            (a.rotate_left(n) ^ b)
                .wrapping_add(n.into())
                .wrapping_pow(3)
                ^ a
        };
        signature.op(&format!("mix{n}"), scramble)
    });
    let found = scramblers
        .op("max", |a: &u64, b: &u64| *a.max(b))
        .size(9)
        .cases(200)
        .discover();
    assert_says(&found, "Only size 6 was finished. Size 7 has ");
    assert_says(&found, "past the limit of 200000");
    assert_eq!(json(&found)["size"], 6);
    assert!(found.laws().any(|law| law == "max(x, y) = max(y, x)"));
}

#[test]
fn a_type_with_many_operators_gets_a_small_size_and_still_its_named_laws() {
    let found = lawcheck::discover!(Domain::<i32>::arbitrary().map(std::num::Saturating));
    assert_says(&found, "Only size 4 was finished.");
    assert_says(&found, "(x & y) & z = x & (y & z)");
    assert!(
        found
            .near_laws()
            .any(|(law, _)| law == "(x + y) + z = x + (y + z)"),
        "{found}"
    );
}
