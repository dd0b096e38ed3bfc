//! One file of source, with the positions of its items and its literals.
//!
//! A package is read before a test's first search for literals, so that has to be quick. One pass
//! over the tokens notes where things are. Literals and names are taken only when they are needed.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::engine::Literal;
use crate::rust_tokens::{Kind, Token, Tokens};

pub(super) struct File {
    pub path: PathBuf,
    pub text: String,
    /// The items, in the order in which they end.
    pub items: Vec<Item>,
    /// The stretches that have a literal, in order.
    pub stretches: Vec<Stretch>,
}

/// A function, a constant, a type, an `impl` or a macro.
pub(super) struct Item {
    pub kind: ItemKind,
    /// The positions of the names by which other code refers to it. An `impl` goes by the types
    /// and traits in its header, since `a + b` uses it without naming a method.
    pub names: Vec<Range<usize>>,
    pub span: Range<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ItemKind {
    Function,
    Constant,
    Alias,
    Impl,
    Other,
}

/// The text between two of the marks `;`, `,`, `=`, `{` and `}`. It is small enough to read when it
/// is needed, and large enough to hold a whole constant expression.
pub(super) struct Stretch {
    pub span: Range<usize>,
    pub literals: OnceLock<Vec<(Literal, usize)>>,
}

impl File {
    /// `None` if the `text` cannot be split into tokens.
    pub fn new(path: PathBuf, text: String) -> Option<Self> {
        let mut outliner = Outliner::default();
        let mut tokens = Tokens::new(&text);
        while let Some(token) = tokens.next() {
            match token.kind {
                Kind::Name => outliner.name(token, &text.as_bytes()[token.start..token.end]),
                Kind::Literal => outliner.has_literal = true,
                Kind::Punct(b'#') if is_attribute(&text[token.end..]) => {
                    outliner.end_stretch(token);
                    outliner.stretch_start = skip_brackets(&mut tokens)?;
                }
                Kind::Punct(mark) => outliner.mark(token, mark),
                Kind::Unterminated => return None,
            }
        }
        let Outliner {
            items, stretches, ..
        } = outliner;
        Some(Self {
            path,
            text,
            items,
            stretches,
        })
    }

    /// The indices of the stretches within the `span`.
    pub fn stretches_in(&self, span: &Range<usize>) -> Range<usize> {
        let first_after = |position| self.stretches.partition_point(|s| s.span.end <= position);
        first_after(span.start)..first_after(span.end)
    }

    /// The names that are used within the `span`.
    pub fn names_in(&self, span: &Range<usize>) -> impl Iterator<Item = &str> {
        let text = &self.text[span.clone()];
        let names = Tokens::new(text).filter(|token| token.kind == Kind::Name);
        names.map(|token| &text[token.start..token.end])
    }

    /// The `span`, and those of the functions in this file that it calls, directly or through others.
    pub fn with_called_functions(&self, span: Range<usize>) -> Vec<Range<usize>> {
        let functions = self
            .items
            .iter()
            .filter(|item| item.kind == ItemKind::Function);
        let (mut uncalled, mut spans, mut next) = (Vec::from_iter(functions), vec![span], 0);
        while let Some(span) = spans.get(next) {
            let used = FxHashSet::from_iter(self.names_in(span));
            let is_used = |name: &Range<usize>| used.contains(&self.text[name.clone()]);
            let called = uncalled.extract_if(.., |function| function.names.iter().any(is_used));
            spans.extend(called.map(|function| function.span.clone()));
            next += 1;
        }
        spans
    }

    pub fn line_of(&self, position: usize) -> usize {
        1 + self.text[..position].matches('\n').count()
    }

    /// The text from the start of a `line` to the end of the statement that begins there.
    pub fn statement_at(&self, line: usize) -> Range<usize> {
        let start = self
            .text
            .split_inclusive('\n')
            .take(line - 1)
            .map(str::len)
            .sum();
        let mut depth = 0;
        let last = Tokens::new(&self.text[start..]).find(|token| {
            match token.kind {
                Kind::Punct(b'(' | b'[' | b'{') => depth += 1,
                Kind::Punct(b')' | b']' | b'}') => depth -= 1,
                _ => {}
            }
            depth < 0 || depth == 0 && token.kind == Kind::Punct(b';')
        });
        start..last.map_or(self.text.len(), |last| start + last.end)
    }

    /// The innermost function around a `position`.
    pub fn function_at(&self, position: usize) -> Option<&Item> {
        let mut items = self.items.iter();
        items.find(|item| item.kind == ItemKind::Function && item.span.contains(&position))
    }
}

fn is_attribute(after_hash: &str) -> bool {
    matches!(after_hash.as_bytes(), [b'[', ..] | [b'!', b'[', ..])
}

/// Skips to the end of the next square brackets. The literals in an attribute are ignored.
fn skip_brackets(tokens: &mut Tokens) -> Option<usize> {
    let mut depth = 0;
    let closing = tokens.find(|token| {
        match token.kind {
            Kind::Punct(b'[') => depth += 1,
            Kind::Punct(b']') => depth -= 1,
            _ => return false,
        }
        depth == 0
    });
    Some(closing?.end)
}

/// The state of the pass over a file's tokens.
#[derive(Default)]
struct Outliner {
    items: Vec<Item>,
    stretches: Vec<Stretch>,
    /// The items that have begun and not ended, each with the depth of brackets at its keyword.
    open: Vec<(Item, usize)>,
    /// Whether the tokens are still the header of the last open item, which has its names.
    is_in_header: bool,
    depth: usize,
    stretch_start: usize,
    has_literal: bool,
}

impl Outliner {
    fn name(&mut self, token: Token, name: &[u8]) {
        let kind = match name {
            b"fn" => ItemKind::Function,
            b"const" | b"static" => ItemKind::Constant,
            b"impl" => ItemKind::Impl,
            b"type" => ItemKind::Alias,
            b"struct" | b"enum" | b"trait" | b"macro_rules" => ItemKind::Other,
            b"_" | b"unsafe" | b"async" | b"extern" | b"mut" => return,
            _ if self.is_in_header => return self.add_name(token, name),
            // A name in capitals is a constant, and is as good as its literal. One capital alone is
            // usually a type parameter.
            [b'A'..=b'Z', b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] => {
                self.has_literal = true;
                return;
            }
            _ => return,
        };
        match self.open.last_mut() {
            // This is the `fn` of `const fn`.
            Some((item, _)) if self.is_in_header && item.kind == ItemKind::Constant => {
                item.kind = kind
            }
            // These keywords also stand in signatures and types, as in `-> impl Fn()`.
            Some((_, depth)) if *depth == self.depth => {}
            _ => {
                let (names, span) = (Vec::new(), token.start..token.end);
                self.open.push((Item { kind, names, span }, self.depth));
                self.is_in_header = true;
            }
        }
    }

    fn add_name(&mut self, token: Token, name: &[u8]) {
        let Some((item, _)) = self.open.last_mut() else {
            return;
        };
        self.is_in_header = item.kind == ItemKind::Impl;
        // A header also has keywords, parameters such as `T`, and types such as `u8` that all code uses.
        if item.kind != ItemKind::Impl || matches!(name, [b'A'..=b'Z', _, ..]) {
            item.names.push(token.start..token.end);
        }
    }

    fn mark(&mut self, token: Token, mark: u8) {
        match mark {
            b'(' | b'[' => self.depth += 1,
            b')' | b']' => self.close_bracket(),
            b',' | b'=' => self.end_stretch(token),
            b'{' => {
                self.end_stretch(token);
                (self.depth, self.is_in_header) = (self.depth + 1, false);
            }
            b'}' | b';' => {
                self.end_stretch(token);
                if mark == b'}' {
                    self.close_bracket();
                }
                self.end_item(token, mark);
            }
            _ => {}
        }
    }

    /// The `impl` in `(x: impl Fn())` is not an item, so it is dropped when its bracket closes.
    fn close_bracket(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        while matches!(self.open.last(), Some((_, depth)) if *depth > self.depth) {
            self.open.pop();
            self.is_in_header = false;
        }
    }

    fn end_item(&mut self, token: Token, mark: u8) {
        // A constant goes on after a block, as in `if LARGE { 999 } else { 99 };`.
        let ends = |(item, depth): &mut (Item, usize)| {
            *depth == self.depth && (mark == b';' || item.kind != ItemKind::Constant)
        };
        if let Some((mut item, _)) = self.open.pop_if(ends) {
            item.span.end = token.end;
            self.items.push(item);
            self.is_in_header = false;
        }
    }

    fn end_stretch(&mut self, token: Token) {
        if self.has_literal {
            let (span, literals) = (self.stretch_start..token.start, OnceLock::new());
            self.stretches.push(Stretch { span, literals });
        }
        (self.stretch_start, self.has_literal) = (token.end, false);
    }
}

#[test]
fn items_have_their_names_and_end_where_they_do() {
    let text = "
        #[doc = \"1\"] const LIMIT: u8 = if A { 2 } else { 3 };
        impl<const N: usize, T> From<u8> for Grid<T> {
            pub const unsafe fn first(f: impl Fn(*const u8)) -> impl Copy { 4 }
            fn second() { static mut INNER: [u8; 5] = [6; 5]; }
        }
        const AREA: u8 = K1 * K2;
        struct Unit;";
    let file = File::new(PathBuf::new(), text.to_owned()).unwrap();
    let items = file.items.iter().map(|item| {
        let names = item.names.iter().map(|name| &text[name.clone()]);
        (
            Vec::from_iter(names).join(" "),
            file.stretches_in(&item.span).len(),
        )
    });
    let expected = [
        ("LIMIT", 2),
        ("first", 1),
        ("INNER", 3),
        ("second", 3),
        ("From Grid", 4),
        ("AREA", 1),
        ("Unit", 0),
    ];
    assert_eq!(
        Vec::from_iter(items),
        expected.map(|(names, count)| (names.to_owned(), count))
    );
    assert!(File::new(PathBuf::new(), "fn f() { \"open }".to_owned()).is_none());
}
