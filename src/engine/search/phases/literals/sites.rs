//! The places in a case where a literal can stand.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::variants::SiteType;
use crate::engine::kinds::list::List;
use crate::engine::kinds::recursive::Recursive;
use crate::engine::raw::Raw;
use crate::engine::space::{Path, Space, interleaved};

/// The most [templates](templates) of one space.
const MOST_TEMPLATES: usize = 24;
/// The most sites of one case.
const MOST_SITES: usize = 24;
/// A range with no more numbers than this is treated like an enum too.
const SMALL_RANGE: u128 = 16;
/// How many levels of a recursive type a template has.
const LEVELS: usize = 2;

/// A place in a case.
pub(super) struct Site {
    pub path: Path,
    pub space: Space,
    pub sort: SiteType,
}

/// A case, and the places in it where literals can be put.
pub(super) struct BaseCase {
    pub case: Raw,
    pub sites: Vec<Site>,
}

impl BaseCase {
    /// The sites are found breadth first, so that one large field does not crowd out the others.
    pub fn new(space: &Space, case: Raw) -> Self {
        let mut sites = Vec::new();
        let mut pending = VecDeque::from([(Path::new(), space.clone())]);
        while let Some((path, space)) = pending.pop_front()
            && sites.len() < MOST_SITES
        {
            let sort = SiteType::of(&space).filter(|_| !path.is_empty());
            // A text gets whole literals, so its characters are not sites.
            if sort != Some(SiteType::Text) {
                let parts = space.parts(case.at(&path)).take(MOST_SITES).enumerate();
                pending.extend(
                    parts.map(|(index, (part, _))| {
                        ([&path[..], &[index]].concat(), part.into_owned())
                    }),
                );
            }
            sites.extend(sort.map(|sort| Site { path, space, sort }));
        }
        // This is the order of the variables and their fields in the user's code.
        sites.sort_by(|a, b| a.path.cmp(&b.path));
        Self { case, sites }
    }

    /// The simplest cases that between them have each variant, field and item of the `space`.
    pub fn simplest(space: &Space) -> Vec<Self> {
        let bases = templates(space, LEVELS, &mut KnownTemplates::default())
            .into_iter()
            .map(|case| Self::new(space, case));
        bases.filter(|base| !base.sites.is_empty()).collect()
    }

    /// This case with each value of its small ranges, such as a weekday in `0..7`, whose sites are
    /// then left out. A pair of literals thus meets each such value, as it meets each variant of an enum.
    pub fn with_each_small_number(&self, space: &Space) -> Vec<Self> {
        let count = |site: &Site| site.space.count().filter(|&count| count <= SMALL_RANGE);
        let small = Vec::from_iter(
            self.sites
                .iter()
                .filter_map(|site| Some((site, count(site)?))),
        );
        let most = small.iter().map(|&(_, count)| count).max().unwrap_or(0);
        let cases = (1..most)
            .filter(|_| self.sites.len() >= small.len() + 2)
            .filter_map(|n| {
                let edits = small
                    .iter()
                    .map(|(site, count)| (&site.path[..], site.space.kind().nth(n % count)));
                let mut base = Self::new(
                    space,
                    space.repaired(self.case.edited(&edits.collect_vec()))?,
                );
                base.sites.retain(|site| count(site).is_none());
                Some(base)
            });
        cases.collect()
    }
}

/// The templates so far, by the key of their space and their levels. Many variants of a recursive type
/// have the same parts, whose templates would otherwise be made exponentially often.
type KnownTemplates = FxHashMap<(u64, usize), Vec<Raw>>;

/// A few simple values that between them have each part of the space. For `(Option<u8>, Vec<u8>)`
/// they are `(None, [0])` and `(Some(0), [0, 0, 0])`.
///
/// The nth template of a tuple takes the nth template of each field, which avoids trying every combination.
fn templates(space: &Space, levels: usize, known: &mut KnownTemplates) -> Vec<Raw> {
    if let Some(templates) = known.get(&(space.key(), levels)) {
        return templates.clone();
    }
    let templates = new_templates(space, levels, known);
    known.insert((space.key(), levels), templates.clone());
    templates
}

fn new_templates(space: &Space, levels: usize, known: &mut KnownTemplates) -> Vec<Raw> {
    let is_recursive = space.as_kind::<Recursive>().is_some();
    if space.is_empty()
        || is_recursive && levels == 0
        || SiteType::of(space) == Some(SiteType::Text)
    {
        return Vec::from_iter(space.simplest());
    }
    let templates_of_skeleton = |skeleton: Raw| {
        let parts = space.parts(&skeleton);
        let of_parts = parts
            .map(|(part, _)| templates(&part, levels - usize::from(is_recursive), known))
            .collect_vec();
        let count = of_parts.iter().map(Vec::len).max().unwrap_or(1);
        let template = |n: usize| {
            skeleton.with_parts(
                of_parts
                    .iter()
                    .map(|templates| templates[n % templates.len()].clone())
                    .collect(),
            )
        };
        (0..count)
            .filter_map(|n| space.repaired(template(n)))
            .collect_vec()
    };
    let lists = skeletons(space)
        .into_iter()
        .map(templates_of_skeleton)
        .collect_vec();
    let mut templates = interleaved(&lists);
    templates.truncate(MOST_TEMPLATES);
    if templates.is_empty() {
        Vec::from_iter(space.simplest())
    } else {
        templates
    }
}

/// The kind's own [skeletons](crate::engine::space::Kind::skeletons), and a few more.
fn skeletons(space: &Space) -> Vec<Raw> {
    let kind = space.unwrapped().kind();
    // Each value of a `bool` or of a plain enum gets a base case.
    if let Some(count) = space.count().filter(|_| !space.facts().is_number)
        && matches!(space.simplest(), Some(Raw::Int(_)))
    {
        return (0..count.min(MOST_TEMPLATES as u128))
            .map(|n| kind.nth(n))
            .collect();
    }
    let mut skeletons = kind.skeletons();
    // A list of three has a start, a middle and an end.
    if let Some(list) = space
        .as_kind::<List>()
        .filter(|list| list.min < 3 && list.max > 1)
    {
        skeletons.extend(
            list.item
                .simplest()
                .map(|item| Raw::from_parts(vec![item; list.max.min(3)])),
        );
    }
    skeletons
}
