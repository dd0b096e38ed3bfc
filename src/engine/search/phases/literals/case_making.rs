//! Makes cases by putting literals into the sites of simple or random cases.
//!
//! Several generators take turns, and so share the budget. Each begins with the first literals,
//! which are the nearest to the law.

use std::cell::RefCell;
use std::rc::Rc;

use itertools::{Itertools, iproduct};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Literal;
use super::sites::{BaseCase, Site};
use super::variants::SiteType;
use crate::engine::dice::Dice;
use crate::engine::raw::Raw;
use crate::engine::sampler::{Plan, Sampler};
use crate::engine::space::{Path, Space};

/// How many literals in a row count as standing together.
const NEIGHBOURHOOD: usize = 6;
/// How many of the nearest literals are tried in pairs and in threes.
const MOST_COMBINED: usize = 40;
/// How many choices of three sites get three literals together.
const MOST_TRIPLES: usize = 40;
/// How many random cases are made, for the literals to be mixed into.
const RANDOM_BASES: usize = 40;
/// How many candidates a generator may look at for each case of the budget.
const ATTEMPTS_PER_CASE: usize = 5;
/// A large case is slower to run, so this many of its nodes cost one more case of the budget.
const NODES_PER_CASE: usize = 32;

/// A case that has literals in it.
pub(super) struct LiteralCase {
    pub case: Raw,
    pub insertions: Vec<Insertion>,
}

/// One literal in a case.
pub(super) struct Insertion {
    pub path: Path,
    /// The space of the values at that path.
    pub site: Space,
    /// The position of the literal in the list of all.
    pub literal: usize,
    /// The value that was there before.
    pub displaced: Raw,
}

/// A site, a literal by its position, and the value that the site gets for it.
type Choice<'a> = (&'a Site, usize, Raw);
/// The cases that a generator proposes. Each is a base, and choices for some of its sites.
type Candidates<'a> = Box<dyn Iterator<Item = (&'a BaseCase, Vec<Choice<'a>>)> + 'a>;

/// About `count` different cases of the `space`. The `literals` are asked for only if it has a site.
pub(super) fn cases<'a>(
    space: &Space,
    literals: &dyn Fn() -> Vec<&'a Literal>,
    seed: u64,
    count: usize,
) -> Vec<LiteralCase> {
    let bases = BaseCase::simplest(space);
    let literals = if bases.is_empty() {
        Vec::new()
    } else {
        literals()
    };
    if literals.is_empty() {
        return Vec::new();
    }
    let mut sampler = Sampler::new(seed, Plan::Related);
    let random_bases = Vec::from_iter((0..RANDOM_BASES).map(|_| {
        sampler.start_round(Plan::Related);
        BaseCase::new(space, sampler.fresh(space, None))
    }));
    let with_small_numbers = bases
        .iter()
        .flat_map(|base| base.with_each_small_number(space));
    let with_small_numbers = with_small_numbers.collect_vec();
    let distinct = (0..literals.len())
        .unique_by(|&n| literals[n].fingerprint())
        .collect();
    let maker = CaseMaker {
        literals,
        distinct,
        suitable_literals: RefCell::default(),
        variants: RefCell::default(),
        most_attempts: count * ATTEMPTS_PER_CASE,
    };
    let mut generators = vec![
        maker.singles(&bases),
        maker.in_source_order(&bases),
        maker.pairs(bases.iter().chain(&with_small_numbers)),
        maker.triples(&bases),
        maker.mixtures(&random_bases, sampler.dice, count),
    ];

    let (mut cases, mut seen, mut spent) = (Vec::new(), FxHashSet::default(), 0);
    while spent < count && !generators.is_empty() {
        generators.retain_mut(|generator| {
            let mut made =
                generator.filter_map(|(base, choices)| with_literals(space, base, choices));
            let Some(new) = made.find(|made| seen.insert(made.case.fingerprint())) else {
                return false;
            };
            spent += 1 + new.case.nodes() / NODES_PER_CASE;
            cases.push(new);
            true
        });
    }
    cases
}

fn with_literals(space: &Space, base: &BaseCase, choices: Vec<Choice>) -> Option<LiteralCase> {
    let (mut case, mut insertions) = (base.case.clone(), Vec::<Insertion>::new());
    for (site, literal, value) in choices {
        // A list and its items are both sites, and a new list may have fewer items.
        let is_nested = |insertion: &Insertion| {
            insertion.path != site.path
                && (site.path.starts_with(&insertion.path)
                    || insertion.path.starts_with(&site.path))
        };
        if insertions.iter().any(is_nested) {
            continue;
        }
        let displaced = base.case.at(&site.path).clone();
        case = case.replaced(&site.path, value);
        insertions.push(Insertion {
            path: site.path.clone(),
            site: site.space.clone(),
            literal,
            displaced,
        });
    }
    let case = space.repaired(case).filter(|_| !insertions.is_empty())?;
    // Repairing a dependent part may have changed its shape.
    insertions.retain(|insertion| has_path(&case, &insertion.path));
    Some(LiteralCase { case, insertions })
}

fn has_path(value: &Raw, path: &[usize]) -> bool {
    path.iter()
        .try_fold(value, |value, &index| value.parts().get(index))
        .is_some()
}

/// Lists that are worked out once for each key.
type Memo<K, T> = RefCell<FxHashMap<K, Rc<[T]>>>;

struct CaseMaker<'a> {
    literals: Vec<&'a Literal>,
    /// The position of each literal's first occurrence.
    distinct: Vec<usize>,
    /// For the key of a site's space, the first literals that suit it, each with its value there.
    suitable_literals: Memo<u64, (usize, Raw)>,
    /// For that key and the fingerprint of a literal, the variants of the literal.
    variants: Memo<(u64, u64), Raw>,
    /// How many candidates one generator may look at. Few of them may suit their sites.
    most_attempts: usize,
}

impl CaseMaker<'_> {
    /// The value of a literal that is of the site's own sort.
    fn exact(&self, site: &Site, literal: usize) -> Option<Raw> {
        let literal = self
            .literals
            .get(literal)
            .filter(|literal| site.sort.suits(literal))?;
        site.sort.exact(&site.space, literal)
    }

    fn variants(&self, site: &Site, literal: usize) -> Rc<[Raw]> {
        let (mut known, literal) = (self.variants.borrow_mut(), self.literals[literal]);
        let variants = known.entry((site.space.key(), literal.fingerprint()));
        Rc::clone(variants.or_insert_with(|| site.sort.variants(&site.space, literal).into()))
    }

    /// Each variant of each literal at each site.
    fn singles<'a>(&'a self, bases: &'a [BaseCase]) -> Candidates<'a> {
        let sites = bases
            .iter()
            .flat_map(|base| base.sites.iter().map(move |site| (base, site)));
        Box::new(
            iproduct!(self.distinct.iter().copied(), sites.collect_vec())
                .take(self.most_attempts)
                .flat_map(|(literal, (base, site))| {
                    let variants = self.variants(site, literal).to_vec().into_iter();
                    variants.map(move |value| (base, vec![(site, literal, value)]))
                }),
        )
    }

    /// Fills the sites with consecutive literals, so that `year == 1582 && month == 10` gets both.
    /// This is also the quickest way through many literals.
    fn in_source_order<'a>(&'a self, bases: &'a [BaseCase]) -> Candidates<'a> {
        Box::new(
            iproduct!(self.distinct.iter().copied(), bases)
                .take(self.most_attempts)
                .map(|(first, base)| {
                    let mut unused =
                        Vec::from_iter(first..first + NEIGHBOURHOOD.max(base.sites.len()));
                    let choices = base.sites.iter().filter_map(|site| {
                        let mut values = unused.iter().enumerate();
                        let (position, value) =
                            values.find_map(|(i, &n)| Some((i, self.exact(site, n)?)))?;
                        Some((site, unused.remove(position), value))
                    });
                    (base, choices.collect())
                }),
        )
    }

    /// Puts pairs of literals at pairs of sites. At a site for text, it also joins two words into one.
    fn pairs<'a>(&'a self, bases: impl Iterator<Item = &'a BaseCase>) -> Candidates<'a> {
        let mut site_pairs = Vec::new();
        for base in bases {
            for [one, other] in base.sites.iter().array_combinations_with_replacement() {
                let is_text = matches!(one.sort, SiteType::Text | SiteType::Bytes);
                if is_text || !std::ptr::eq(one, other) {
                    site_pairs.push((
                        base,
                        one,
                        other,
                        self.suitable_literals(one),
                        self.suitable_literals(other),
                    ));
                }
            }
        }
        // Pairs of near literals come first, so they are sorted by the product of their ranks.
        let ranks = iproduct!(0..MOST_COMBINED, 0..MOST_COMBINED)
            .sorted_by_cached_key(|(m, n)| (m + 1) * (n + 1));
        Box::new(
            iproduct!(ranks, site_pairs)
                .take(self.most_attempts)
                .filter_map(|((m, n), (base, one, other, ones, others))| {
                    let ((first, a), (second, b)) = (ones.get(m)?.clone(), others.get(n)?.clone());
                    if !std::ptr::eq(one, other) {
                        return Some((base, vec![(one, first, a), (other, second, b)]));
                    }
                    let joined = Raw::from_parts([a.as_sequence()?, b.as_sequence()?].concat());
                    one.space.contains(&joined).then(|| {
                        (
                            base,
                            vec![(one, first, joined.clone()), (one, second, joined)],
                        )
                    })
                }),
        )
    }

    /// Puts three consecutive literals at three sites of one case, in every order.
    fn triples<'a>(&'a self, bases: &'a [BaseCase]) -> Candidates<'a> {
        let of_base = |base: &'a BaseCase| {
            base.sites
                .iter()
                .array_combinations()
                .map(move |sites| (base, sites))
        };
        let site_triples = bases
            .iter()
            .flat_map(of_base)
            .take(MOST_TRIPLES)
            .collect_vec();
        let starts = 0..self.literals.len().min(MOST_COMBINED);
        let orders = starts.flat_map(|first| (first..first + 3).permutations(3));
        Box::new(
            iproduct!(orders, site_triples)
                .take(self.most_attempts)
                .filter_map(|(order, (base, sites)): (_, (_, [_; 3]))| {
                    let choices = sites.into_iter().zip(order);
                    let choices = choices.map(|(site, n)| Some((site, n, self.exact(site, n)?)));
                    Some((base, choices.collect::<Option<_>>()?))
                }),
        )
    }

    /// The first literals that suit a site. Only one in four is a number from -12 to 12, since code
    /// is full of those, and a random value is often one of them anyway.
    fn suitable_literals(&self, site: &Site) -> Rc<[(usize, Raw)]> {
        let mut suitable_literals = self.suitable_literals.borrow_mut();
        Rc::clone(
            suitable_literals
                .entry(site.space.key())
                .or_insert_with(|| {
                    let values = self
                        .distinct
                        .iter()
                        .filter_map(|&n| Some((n, self.exact(site, n)?)));
                    let (tiny, others): (Vec<_>, Vec<_>) = (values.take(2 * MOST_COMBINED))
                        .partition(|(_, value)| matches!(value, Raw::Int(-12..=12)));
                    let turns =
                        |values: Vec<_>, pace| values.into_iter().zip((pace..).step_by(pace));
                    let merged = turns(others, 1).merge_by(turns(tiny, 3), |a, b| a.1 <= b.1);
                    merged.map(|(value, _)| value).take(MOST_COMBINED).collect()
                }),
        )
    }

    /// Variants of neighbouring literals at random sites of random cases. The other sites keep their
    /// random values, which a premise or a second condition may need.
    fn mixtures<'a>(
        &'a self,
        bases: &'a [BaseCase],
        mut dice: Dice,
        count: usize,
    ) -> Candidates<'a> {
        let cycle = bases.iter().filter(|base| !base.sites.is_empty()).cycle();
        Box::new(cycle.take(count).map(move |base| {
            // The rank is drawn on a logarithmic scale, so the nearest literals get the most turns.
            let magnitude = dice.between(0, self.literals.len().ilog2() as usize + 1);
            let first = dice.below(self.literals.len().min(1 << magnitude));
            let last = self.literals.len().min(first + NEIGHBOURHOOD) - 1;
            let choices = (0..dice.between(1, 3)).filter_map(|_| {
                let (site, literal) = (dice.pick(&base.sites), dice.between(first, last));
                let variants = self.variants(site, literal);
                let position = if dice.percent(50) {
                    0
                } else {
                    dice.below(variants.len())
                };
                Some((site, literal, variants.get(position)?.clone()))
            });
            (base, choices.collect())
        }))
    }
}
