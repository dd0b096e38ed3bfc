//! One test of all that the engine assumes of a [`Kind`](super::Kind). Each kind's file runs it.

use itertools::Itertools;

use super::Space;
use crate::engine::kinds::list::List;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Items, LongLists, Pattern, Plan, Sampler, Width};
use crate::engine::shrink::shrink;
use crate::engine::stored::{self, Stored};

/// A finite space with more values than this is enumerated only in part.
const MOST_ENUMERATED: u128 = 2_000;
const SEEDS: u64 = 12;
/// A list with this many different items is wider than any that a plan draws inside another.
const WIDE: usize = 20;
/// Shrinking that needs more candidates than this is taken not to end.
const MOST_SHRINKS: u64 = 200_000;

/// Checks `space` alone, and as a part of each kind of container.
pub(crate) fn check(space: &Space) {
    let pairs = Space::tuple([space.clone(), space.clone()]);
    let options = Space::choice([Space::tuple([]), space.clone()]);
    for space in [space, &pairs, &options, &Space::list(space.clone(), 0, 3)] {
        assert_eq!(space.simplest().is_none(), space.is_empty());
        if !space.is_empty() {
            check_values(space);
            check_enumeration(space);
            check_wide_values(space);
        }
    }
}

/// `nth` gives as many different members as `count` says, and nothing else is ever drawn.
fn check_enumeration(space: &Space) {
    let Some(count) = space.count() else {
        return;
    };
    let indices = (0..count.min(MOST_ENUMERATED)).chain([count - 1]).dedup();
    let values = indices.map(|index| space.kind().nth(index)).collect_vec();
    assert_members("`nth`", space, &values);
    assert!(
        values.iter().map(Raw::fingerprint).all_unique(),
        "`nth` gives a value twice"
    );
    if count <= MOST_ENUMERATED {
        for value in [drawn(space), space.smallest(100), space.corners(100)].concat() {
            let shown = stored::write(&value);
            assert!(values.contains(&value), "`nth` never gives {shown}");
        }
    }
}

fn width(items: Items, goes_deep: bool) -> Width {
    Width {
        size: WIDE + 8,
        items,
        goes_deep,
    }
}

/// Each list that a value may hold is sometimes wide, with distinct items, and the value stays small.
fn check_wide_values(space: &Space) {
    let width = width(Items::Distinct, false);
    let draw = |seed| Sampler::new(seed, Plan::Wide(width)).wide(space, width);
    let values = (0..SEEDS * 20).map(draw).collect_vec();
    assert_members("`draw_wide`", space, &values);
    let total: usize = values.iter().map(|value| space.measure(value)).sum();
    let least = space
        .simplest()
        .map_or(0, |simplest| space.measure(&simplest));
    assert!(
        total / values.len() <= 8 * (width.size + least),
        "sizes multiply"
    );

    for slot in space.slots() {
        let Some(list) = slot
            .space
            .as_kind::<List>()
            .filter(|_| !space.facts().depends)
        else {
            continue;
        };
        let distinct = list
            .item
            .count()
            .map_or(WIDE, |count| count.min(WIDE as u128) as usize / 2);
        let is_wide = |value: &Raw| {
            let items = slot.part_of(value).map_or(&[][..], Raw::parts);
            items.iter().unique_by(|item| item.fingerprint()).count() >= distinct
        };
        assert!(
            list.max < WIDE || values.iter().any(is_wide),
            "a list is never wide"
        );
    }
}

fn check_values(space: &Space) {
    let numbered = (0..300).filter_map(|number| space.kind().numbered(number));
    assert_members("`numbered`", space, &numbered.collect_vec());
    assert_members("`successors`", space, &space.smallest(100));
    assert_members("`corners`", space, &space.corners(100));
    assert_members("`sweep`", space, &space.kind().sweep(100).concat());
    assert_members("`skeletons`", space, &space.kind().skeletons());

    let mut sampler = Sampler::new(0, Plan::Related);
    for _ in 0..SEEDS * 20 {
        sampler.start_round(Plan::Related);
        let value = sampler.fresh(space, None);
        assert_members("`draw`", space, std::slice::from_ref(&value));
        assert_members("`mutate`", space, &[sampler.mutate(space, &value)]);
    }
    let values = drawn(space);
    assert_members("`draw` or `mutate`", space, &values);
    for value in &values {
        let simpler = space.kind().simpler(value).take(50).collect_vec();
        assert_members("`simpler`", space, &simpler);
        // A value with parts can shrink through those, and an opaque one through other moves.
        let needs_simpler =
            value.nodes() == 1 && !value.has_opaque() && space.simplest().as_ref() != Some(value);
        let has_simpler = simpler.iter().any(|new| new.simplicity(value).is_lt());
        assert!(
            has_simpler || !needs_simpler,
            "`simpler` has nothing for {}",
            stored::write(value)
        );

        let line = stored::write(value);
        let read = Stored::parse(&line).and_then(|stored| stored.read(space));
        assert!(read.as_ref() == Some(value), "{line} does not read back");
        assert!(
            space.fit(value).as_ref() == Some(value),
            "{line} is not nearest to itself"
        );
    }
    for stranger in strangers() {
        assert_members("`nearest`", space, &space.fittings(&stranger));
    }
    for value in values.iter().step_by(values.len().div_ceil(8)) {
        check_shrinking(space, value);
    }
}

/// Shrinking ends by itself, within the space. If every value fails, it ends on the simplest.
fn check_shrinking(space: &Space, start: &Raw) {
    for one_in in [1, 3] {
        let shrunk = shrink(space, start.clone(), MOST_SHRINKS, &mut |candidate| {
            assert_members("shrinking", space, std::slice::from_ref(candidate));
            candidate.fingerprint() % one_in == 0
        });
        let shown = stored::write(&shrunk.value);
        assert!(!shrunk.is_cut_off, "shrinking goes on past {shown}");
        if let (1, Some(simplest)) = (one_in, space.simplest()) {
            let order = shrunk.value.simplicity(&simplest);
            assert!(order.is_le(), "shrinking stops at {shown}");
        }
    }
}

/// Values from rounds of every plan.
fn drawn(space: &Space) -> Vec<Raw> {
    let long = |pattern| {
        Plan::Long(LongLists {
            length: 33,
            pattern,
            is_mixed: true,
        })
    };
    let plans = [
        Plan::Related,
        Plan::Crowded,
        Plan::Independent,
        Plan::Grown { size: 12 },
        Plan::Swarm {
            size: 12,
            steps: 30,
        },
        Plan::Wide(width(Items::Related, false)),
        Plan::Wide(width(Items::Numbered, true)),
        long(Pattern::Extreme),
        long(Pattern::Shuffled),
    ];
    let rounds = plans.into_iter().cartesian_product(0..SEEDS);
    let pools = rounds.flat_map(|(plan, seed)| {
        let (mut sampler, mut pool) = (Sampler::new(seed, plan), Vec::new());
        (0..3).for_each(|_| sampler.extend_pool(space, &mut pool));
        pool
    });
    pools.collect()
}

/// A value of each form, most of which do not belong to the space under test.
fn strangers() -> [Raw; 6] {
    [
        Raw::Int(i128::MIN),
        Raw::Float(0.1),
        Raw::Char('é'),
        Raw::from_parts([]),
        (0..9).map(Raw::Int).collect(),
        Raw::branch(1, Raw::Int(7)),
    ]
}

fn assert_members(source: &str, space: &Space, values: &[Raw]) {
    for value in values {
        assert!(
            space.contains(value),
            "{source} gives {}, which is outside the space",
            stored::write(value)
        );
    }
}
