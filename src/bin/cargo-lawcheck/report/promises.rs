//! What each group of laws promises, and what goes wrong for a caller when it is broken.

/// The promise behind some laws. Failures of one promise on one type are taken to have one cause.
pub(super) struct Promise {
    /// How the ids of its laws begin. The first promise of the list that fits a law is its own.
    prefixes: &'static [&'static str],
    /// The traits whose impls make the promise.
    pub traits: &'static [&'static str],
    pub text: &'static str,
    pub consequence: &'static str,
    pub topic: Topic,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic {
    /// The promise is about `==` itself.
    Equality,
    /// Its laws use `==`, so a faulty `==` breaks them too.
    UsesEquality,
    /// It is about an iterator, which has a type of its own.
    Iterator,
    Other,
}

static PROMISES: [Promise; 16] = [
    Promise {
        prefixes: &["partial-eq.", "eq."],
        traits: &["PartialEq"],
        text: "`==` is symmetric and transitive, `!=` is its opposite, and with `Eq` a value equals itself.",
        consequence: "`assert_eq!`, `contains`, `dedup` and lookups in a map depend on the order of their operands.",
        topic: Topic::Equality,
    },
    Promise {
        prefixes: &["partial-ord.", "ord."],
        traits: &["PartialOrd", "Ord", "PartialEq"],
        text: "The order is transitive, and `==`, `<`, `partial_cmp` and `cmp` all agree.",
        consequence: "`sort` may panic or give a wrong order, and a `BTreeMap` or a binary search may miss a key.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["hash."],
        traits: &["Hash", "PartialEq"],
        text: "Values that are equal have the same hash.",
        consequence: "A `HashMap` may miss a key that it has, and a `HashSet` may hold two equal values.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["borrow."],
        traits: &["Borrow", "Hash", "PartialEq", "Ord"],
        text: "A value is compared and hashed just as what it borrows as.",
        consequence: "Looking up the borrowed form in a `HashMap` or a `BTreeMap` misses a key that is there.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["clone."],
        traits: &["Clone", "PartialEq"],
        text: "A clone equals its original.",
        consequence: "Code that clones a value goes on with another value.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["zero.", "one."],
        traits: &["Zero", "One"],
        text: "`is_zero` and `is_one` hold of just the values that equal zero and one.",
        consequence: "Generic arithmetic takes a wrong shortcut, or divides by zero.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &[
            "iterator.size-hint",
            "exact-size.",
            "double-ended.size-hint",
        ],
        traits: &["Iterator", "ExactSizeIterator"],
        text: "`size_hint` bounds the number of items that are left, and `len` is that number.",
        consequence: "`len`, `zip`, `enumerate().rev()` and `rposition` may panic or give wrong results.",
        topic: Topic::Iterator,
    },
    Promise {
        prefixes: &["double-ended.reverse", "double-ended.turns"],
        traits: &["DoubleEndedIterator", "Iterator"],
        text: "Callers expect both ends of an iterator to give the same items, each once.",
        consequence: "`rev` and `next_back` lose, repeat or change items.",
        topic: Topic::Iterator,
    },
    Promise {
        prefixes: &["fused."],
        traits: &["FusedIterator", "Iterator"],
        text: "After one `None`, a `FusedIterator` gives only `None`.",
        consequence: "`fuse` does nothing for such an iterator, so a caller gets items after the end.",
        topic: Topic::Iterator,
    },
    Promise {
        prefixes: &["iterator.", "double-ended."],
        traits: &["Iterator", "DoubleEndedIterator"],
        text: "`nth`, `fold`, `count`, `last` and their kin act as calls of `next` would.",
        consequence: "`skip`, `step_by`, `sum` or `collect` give other items than a `for` loop does.",
        topic: Topic::Iterator,
    },
    Promise {
        prefixes: &["display.infallible"],
        traits: &["Display"],
        text: "`Display` fails only if its writer does.",
        consequence: "`to_string` and `format!` panic.",
        topic: Topic::Other,
    },
    Promise {
        prefixes: &["display.round-trip"],
        traits: &["Display", "FromStr"],
        text: "Callers often expect `parse` to read what `Display` has written, but no trait says so.",
        consequence: "A value that is stored as text comes back changed, or not at all.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["serde."],
        traits: &["Serialize", "Deserialize"],
        text: "Callers expect to read back the JSON that they have written, but no trait says so.",
        consequence: "A value that is stored as JSON comes back changed, or not at all.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["sum."],
        traits: &["Sum"],
        text: "Callers expect `sum` to be the fold by `+`, but no trait says so.",
        consequence: "Replacing a loop with `sum` changes the result.",
        topic: Topic::UsesEquality,
    },
    Promise {
        prefixes: &["product."],
        traits: &["Product"],
        text: "Callers expect `product` to be the fold by `*`, but no trait says so.",
        consequence: "Replacing a loop with `product` changes the result.",
        topic: Topic::UsesEquality,
    },
    // The other laws are those of the operators, such as `add.forms`.
    Promise {
        prefixes: &[""],
        traits: &[],
        text: "Callers expect `a + b`, `&a + &b`, `a += b` and the like to agree, but no trait says so.",
        consequence: "Borrowing an operand, or assigning in place, changes the result.",
        topic: Topic::UsesEquality,
    },
];

/// The `id` of a law without the prefixes that say on which types or iterators it ran.
pub(super) fn base_id(id: &str) -> &str {
    let prefixes = ["mixed.", "deref.", "swapped.", "into-iter."];
    prefixes
        .iter()
        .fold(id, |id, prefix| id.strip_prefix(prefix).unwrap_or(id))
}

pub(super) fn promise_of(id: &str) -> &'static Promise {
    let fits = |promise: &&Promise| {
        promise
            .prefixes
            .iter()
            .any(|prefix| base_id(id).starts_with(prefix))
    };
    PROMISES
        .iter()
        .find(fits)
        .expect("the last promise fits every law")
}
