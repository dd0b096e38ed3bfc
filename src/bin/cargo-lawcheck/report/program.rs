//! Writes a failure as Rust that needs only the crate, to paste into a bug report.

use itertools::{Itertools, chain};
use lawcheck::engine::{Binding, Counterexample};

use super::promises::{Topic, base_id, promise_of};
use super::{Audit, Entry, is_of_first_type};
use crate::plan::{Check, Kind, Mode, is_iterator};

/// Tells what a value gives to a hasher. `DefaultHasher` would hide where the bytes are cut.
const HASHER_CALLS: &str = r#"fn hasher_calls(value: &(impl std::hash::Hash + ?Sized)) -> Vec<String> {
    struct Log(Vec<String>);
    impl std::hash::Hasher for Log {
        fn finish(&self) -> u64 { 0 }
        fn write(&mut self, bytes: &[u8]) { self.0.push(format!("{bytes:?}")) }
        fn write_u8(&mut self, byte: u8) { self.0.push(format!("{byte}")) }
    }
    let mut log = Log(Vec::new());
    value.hash(&mut log);
    log.0
}"#;

/// The assertion of each law on its variables. `Q` stands for the type that a value borrows as.
#[rustfmt::skip]
const ASSERTIONS: [(&str, &str); 27] = [
    ("partial-eq.symmetric", "assert_eq!(a == b, b == a);"),
    ("partial-eq.transitive", "assert!(a == b && b == c);\nassert!(a == c);"),
    ("partial-eq.ne", "assert_eq!(a != b, !(a == b));"),
    ("eq.reflexive", "assert!(a == a);"),
    ("partial-ord.eq", "assert_eq!(a == b, PartialOrd::partial_cmp(&a, &b) == Some(std::cmp::Ordering::Equal));"),
    ("partial-ord.lt", "assert_eq!(a < b, PartialOrd::partial_cmp(&a, &b) == Some(std::cmp::Ordering::Less));"),
    ("partial-ord.gt", "assert_eq!(a > b, PartialOrd::partial_cmp(&a, &b) == Some(std::cmp::Ordering::Greater));"),
    ("partial-ord.le", "assert_eq!(a <= b, a < b || a == b);"),
    ("partial-ord.ge", "assert_eq!(a >= b, a > b || a == b);"),
    ("partial-ord.dual", "assert_eq!(a < b, b > a);"),
    ("partial-ord.transitive", "assert!(a < b && b < c);\nassert!(a < c);"),
    ("ord.partial-cmp", "assert_eq!(PartialOrd::partial_cmp(&a, &b), Some(Ord::cmp(&a, &b)));"),
    ("ord.eq", "assert_eq!(a == b, Ord::cmp(&a, &b).is_eq());"),
    ("ord.transitive", "assert_eq!(Ord::cmp(&a, &c), Ord::cmp(&a, &b).then(Ord::cmp(&b, &c)));"),
    ("ord.min", "assert_eq!(&Ord::min(a.clone(), b.clone()), std::cmp::min_by(&a, &b, Ord::cmp));"),
    ("ord.max", "assert_eq!(&Ord::max(a.clone(), b.clone()), std::cmp::max_by(&a, &b, Ord::cmp));"),
    ("ord.clamp", "let expected = if a < low { &low } else if a > high { &high } else { &a };\n\
        assert_eq!(&Ord::clamp(a.clone(), low.clone(), high.clone()), expected);"),
    ("hash.eq", "assert!(a == b);\nassert_eq!(hasher_calls(&a), hasher_calls(&b));"),
    ("borrow.eq", "assert_eq!(a == b, std::borrow::Borrow::<Q>::borrow(&a) == std::borrow::Borrow::<Q>::borrow(&b));"),
    ("borrow.hash", "assert_eq!(hasher_calls(&a), hasher_calls(std::borrow::Borrow::<Q>::borrow(&a)));"),
    ("borrow.ord", "assert_eq!(Ord::cmp(&a, &b), Ord::cmp(std::borrow::Borrow::<Q>::borrow(&a), std::borrow::Borrow::<Q>::borrow(&b)));"),
    ("clone.equal", "assert_eq!(a.clone(), a);"),
    ("clone.clone-from", "let mut target = a.clone();\ntarget.clone_from(&b);\nassert_eq!(target, b);"),
    ("clone.copy", r#"assert_eq!(format!("{:?}", a.clone()), format!("{a:?}"));"#),
    ("display.infallible", "let _ = a.to_string();"),
    ("display.round-trip", "assert_eq!(a.to_string().parse().ok(), Some(a));"),
    ("serde.round-trip", "assert_eq!(serde_json::from_str(&serde_json::to_string(&a).unwrap()).ok(), Some(a));"),
];

/// The statements that show the failure. A law that has no assertion here gets its two sides as comments.
pub(super) fn write(audit: &Audit, entry: &Entry) -> String {
    let Some(found) = &entry.result.counterexample else {
        return String::new();
    };
    let check = &audit.plan.checks[entry.check];
    let (scripts, values): (Vec<_>, Vec<_>) = found
        .bindings
        .iter()
        .partition(|binding| binding.name == "script");
    let mut lines = Vec::from_iter(
        values
            .iter()
            .map(|binding| bound_value(check, entry, binding)),
    );
    let assertion = if promise_of(&entry.law).topic == Topic::Iterator {
        lines.push(format!("let mut iter = {};", iterator(audit, check, entry)));
        let script = scripts.first().map_or("[]", |script| &script.value);
        iterator_assertion(entry, script, found)
    } else {
        assertion(audit, entry)
    };
    lines.push(assertion.unwrap_or_else(|| {
        let script = scripts
            .iter()
            .map(|script| format!("the calls: {}", script.value));
        let sides = [
            format!("left: {}", found.left),
            format!("right: {}", found.right),
        ];
        let sides = sides.into_iter().filter(|_| found.panic.is_none());
        let comments = chain!(
            [format!("{}: {}", entry.law, entry.result.statement)],
            script,
            sides
        );
        comments
            .map(|comment| format!("// {}", comment.replace('\n', " ")))
            .join("\n")
    }));
    if lines.iter().any(|line| line.contains("hasher_calls(")) {
        lines.push(HASHER_CALLS.to_owned());
    }
    lines.join("\n")
}

fn bound_value(check: &Check, entry: &Entry, binding: &Binding) -> String {
    let Binding { name, value, .. } = binding;
    let borrow = match &check.kind {
        Kind::Iterator { call, .. } => match call
            .variables
            .iter()
            .find(|variable| variable.name == *name)
            .map(|variable| variable.mode)
        {
            Some(Mode::Ref) => "&",
            Some(Mode::RefMut) => "&mut ",
            _ => "",
        },
        // These laws compare with what the other type dereferences to.
        Kind::Between { .. } if entry.law.starts_with("mixed.deref.") => {
            if is_of_first_type(check, binding) {
                "&"
            } else {
                "&*"
            }
        }
        _ => "",
    };
    format!("let {name} = {borrow}{value};")
}

fn assertion(audit: &Audit, entry: &Entry) -> Option<String> {
    let (id, text) = ASSERTIONS
        .iter()
        .find(|(id, _)| *id == base_id(&entry.law))?;
    if !id.starts_with("borrow.") {
        return Some((*text).to_owned());
    }
    let own = &audit.plan.instances[audit.plan.checks[entry.check].instance].of_type;
    let impls = audit
        .api
        .impls_for(own)
        .filter(|(item, _)| item.is_of("Borrow"));
    let targets = impls.filter_map(|(item, substitution)| {
        Some(
            audit
                .api
                .resolved(item.of_trait.as_ref()?.arguments.first()?, &substitution),
        )
    });
    let lines = targets
        .map(|target| text.replace("<Q>", &format!("<{}>", audit.api.rust(&target))))
        .join("\n");
    Some(lines).filter(|lines| !lines.is_empty())
}

fn iterator<'a>(audit: &Audit, check: &'a Check, entry: &Entry) -> &'a str {
    match &check.kind {
        Kind::Iterator { call, .. } => &call.body,
        _ if entry.law.starts_with("into-iter.") => "x.into_iter()",
        _ if is_iterator(audit.api, &audit.plan.instances[check.instance].of_type) => "x",
        _ => "(&x).into_iter()",
    }
}

/// The calls of the `script`, and then a check of the iterator's size or end, if the law is about that.
fn iterator_assertion(entry: &Entry, script: &str, found: &Counterexample) -> Option<String> {
    let step = if found.left.contains("next_back") {
        "next_back"
    } else {
        "next"
    };
    let at_each_step = |measure: &str, assertion: &str| {
        format!(
            "let mut said = vec![iter.{measure}()];\n\
             while iter.{step}().is_some() {{ said.push(iter.{measure}()); }}\n\
             for (left, said) in said.into_iter().rev().enumerate() {{ {assertion}; }}"
        )
    };
    let ending = match base_id(&entry.law) {
        "exact-size.len" => at_each_step("len", "assert_eq!(said, left)"),
        "exact-size.size-hint" => at_each_step("size_hint", "assert_eq!(said, (left, Some(left)))"),
        "iterator.size-hint" | "double-ended.size-hint" => at_each_step(
            "size_hint",
            "assert!(said.0 <= left && said.1.is_none_or(|most| left <= most))",
        ),
        "fused.ended" => format!(
            "while iter.{step}().is_some() {{}}\nfor _ in 0..16 {{ assert!(iter.{step}().is_none()); }}"
        ),
        id if found.panic.is_some() && id.starts_with("double-ended.") => {
            "while iter.next_back().is_some() {}".to_owned()
        }
        _ if found.panic.is_some() => "iter.for_each(drop);".to_owned(),
        _ => format!(
            "// It gives {}.\n// It should give {}.",
            found.left.replace('\n', " "),
            found.right.replace('\n', " ")
        ),
    };
    let calls = script
        .trim_matches(['[', ']'])
        .split(", ")
        .filter(|call| !call.is_empty());
    let statements: Option<Vec<_>> = calls.map(statement).collect();
    Some(chain(statements?, [ending]).join("\n"))
}

/// One `call` of a script as a statement, unless it searches or counts from the iterator's length.
fn statement(call: &str) -> Option<String> {
    match call.split_once(" × ") {
        _ if call.contains("len") || call.contains("stop at") => None,
        Some((step, times)) => Some(format!(
            "for _ in 0..{times}_u128 {{ if iter.{step}.is_none() {{ break; }} }}"
        )),
        None => Some(format!("dbg!(iter.{call});")),
    }
}
