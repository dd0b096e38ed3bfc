//! Edits of a valid value: changes at any depth that tend to keep it valid, and to make it larger.

use super::Sampler;
use crate::engine::raw::Raw;
use crate::engine::space::{Kind, Path, Space};

impl Sampler {
    /// `raw` with a part or two changed. The new parts are often those that were lent.
    pub(crate) fn edit(&mut self, space: &Space, raw: &Raw) -> Raw {
        let mut path = self.any_path(raw);
        let mut edited = self.edit_at(space, raw, &path);
        // What one change breaks, another close by may mend.
        while self.dice.percent(20) {
            path.truncate(path.len().saturating_sub(self.dice.between(1, 4)));
            if !leads_somewhere(&edited, &path) {
                break;
            }
            path.extend(self.any_path(edited.at(&path)));
            edited = self.edit_at(space, &edited, &path);
        }
        edited
    }

    /// The path of a random part. Parts that hold others are a little more likely.
    pub(crate) fn any_path(&mut self, raw: &Raw) -> Path {
        let (mut path, mut here) = (Path::new(), raw);
        let mut node = self.dice.below(raw.nodes());
        while let Some((index, inner)) = here.locate(node) {
            path.push(index);
            (here, node) = (&here.parts()[index], inner);
        }
        while self.dice.percent(25) && path.pop().is_some() {}
        path
    }

    fn edit_at(&mut self, space: &Space, raw: &Raw, path: &[usize]) -> Raw {
        let path = match (path.split_last(), space.at(raw, path)) {
            // A node's constructor and its fields are one thing, and `()` cannot change.
            (Some((_, outer)), inner)
                if matches!(
                    (raw.at(outer), inner.kind()),
                    (Raw::Branch(..), Kind::Tuple(_))
                ) && (inner.recurses() || inner.count() == Some(1)) =>
            {
                outer
            }
            _ => path,
        };
        // A text with a syntax is edited by pieces: a changed letter seldom makes a new form.
        let path = match path.split_last() {
            Some((_, outer)) if has_samples(&space.at(raw, outer)) => outer,
            _ => path,
        };
        let own_space = space.at(raw, path);
        let old = raw.at(path);
        self.nesting += 1;
        let new = match own_space.kind() {
            Kind::Recursive(_) => self.other_term(&own_space, old),
            Kind::List(list) if has_samples(&own_space) => self.edited_text(list, old),
            _ if self.dice.percent(65) => self.near(&own_space, old),
            _ => self.draw(&own_space, own_space.recurses().then_some(1)),
        };
        self.nesting -= 1;
        let edited = if self.dice.percent(35) {
            // A premise may want equal parts to stay equal: all, or those close by.
            let scope = &path[..self.dice.below(2 * path.len()).saturating_sub(path.len())];
            let change = (own_space.form(), old, &new);
            raw.replaced(
                scope,
                with_copies_changed(&space.at(raw, scope), raw.at(scope), change),
            )
        } else {
            raw.replaced(path, new)
        };
        let edited = space.mended(edited).unwrap_or_else(|| raw.clone());
        if own_space.recurses() && self.dice.percent(25) {
            return self
                .with_term_ordered(space, &edited, path)
                .unwrap_or(edited);
        }
        edited
    }

    /// A term for the place of `old`: a small one, a lent one, or a new node above `old`.
    fn other_term(&mut self, space: &Space, old: &Raw) -> Raw {
        let other = match self.dice.below(10) {
            0 => None,
            1..=3 => Some(self.fresh(space, Some(1))),
            4 | 5 => self.lent_part(space),
            6 => Some(self.near(space, old)),
            _ => Some(self.node_above(space, old)),
        };
        other.unwrap_or_else(|| self.fresh(space, Some(0)))
    }

    /// A new node with `old` as a subterm. The others are leaves, copies, or lent.
    fn node_above(&mut self, space: &Space, old: &Raw) -> Raw {
        let mut node = self.fresh(space, Some(1));
        let mut subterms = Vec::new();
        find_subterms(space, &node, &Path::new(), &mut subterms);
        let chosen = self.dice.below(subterms.len());
        for (index, (path, space)) in subterms.iter().enumerate() {
            let subterm = match self.dice.below(4) {
                _ if index == chosen => Some(old.clone()),
                0 => Some(old.clone()),
                1 | 2 => self.lent_part(space),
                _ => None,
            };
            if let Some(subterm) = subterm.filter(|subterm| space.admits(subterm)) {
                node = node.replaced(path, subterm);
            }
        }
        node
    }

    /// `raw` with the numbers in order in the outermost term on `path`.
    fn with_term_ordered(&mut self, space: &Space, raw: &Raw, path: &[usize]) -> Option<Raw> {
        let outer = (0..=path.len()).map(|depth| &path[..depth]);
        let mut outer = outer.take_while(|path| leads_somewhere(raw, path));
        let path = outer.find(|path| matches!(space.at(raw, path).kind(), Kind::Recursive(_)))?;
        let ordered = self.ordered_term(&space.at(raw, path), raw.at(path))?;
        space.mended(raw.replaced(path, ordered))
    }
}

fn has_samples(space: &Space) -> bool {
    matches!(space.kind(), Kind::List(list) if !list.samples.is_empty())
}

fn leads_somewhere(raw: &Raw, path: &[usize]) -> bool {
    let end = path
        .iter()
        .try_fold(raw, |raw, &step| raw.parts().get(step));
    end.is_some()
}

/// `raw` with `new` for each part that is `old`, in a space of that `form`.
fn with_copies_changed(
    space: &Space,
    raw: &Raw,
    change @ (form, old, new): (u64, &Raw, &Raw),
) -> Raw {
    if space.form() == form && raw == old && space.admits(new) {
        return new.clone();
    }
    let may_hold = |part: &Raw| part.nodes() > old.nodes() || part == old;
    if !raw.parts().iter().any(may_hold) {
        return raw.clone();
    }
    raw.with_parts(
        (space.parts(raw)).map(|(space, part)| with_copies_changed(&space, part, change)),
    )
}

/// Adds the subterms of the top node of `raw`, which is at `path`.
fn find_subterms(space: &Space, raw: &Raw, path: &Path, found: &mut Vec<(Path, Space)>) {
    for (index, (space, part)) in space.parts(raw).enumerate() {
        let path = Path::from_iter(path.iter().copied().chain([index]));
        match space.kind() {
            Kind::Recursive(_) => found.push((path, space.into_owned())),
            Kind::Dependent(_) => {}
            _ if space.recurses() => find_subterms(&space, part, &path, found),
            _ => {}
        }
    }
}
