//! The paths by which a user names a crate's items, and those of `std`.

use std::collections::{HashMap, HashSet, VecDeque};

use serde_json::Value;

use super::rustdoc::{item, list, tagged};
use super::{Origin, Path};

/// The types of `std` that we make values of. rustdoc gives their private paths instead.
#[rustfmt::skip]
const STD_PATHS: [&str; 31] = [
    "String", "Vec", "Box", "Option", "Result",
    "std::borrow::Cow", "std::rc::Rc", "std::sync::Arc", "std::time::Duration", "std::num::NonZero",
    "std::collections::BTreeMap", "std::collections::BTreeSet", "std::collections::VecDeque",
    "std::collections::HashMap", "std::collections::HashSet",
    "std::ffi::OsStr", "std::ffi::OsString", "std::path::Path", "std::path::PathBuf",
    "std::net::IpAddr", "std::net::Ipv4Addr", "std::net::Ipv6Addr", "std::net::SocketAddr",
    "std::ops::Range", "std::ops::RangeInclusive", "std::ops::RangeFrom", "std::ops::RangeTo",
    "std::ops::RangeFull", "std::hash::RandomState", "std::marker::PhantomData", "std::cmp::Ordering",
];

/// The shortest public path of each item, by its id. The id may be that of another crate's item.
pub(super) fn public_paths(json: &Value) -> HashMap<u64, String> {
    let (mut paths, mut visited) = (HashMap::new(), HashSet::new());
    let root = &json["root"];
    let crate_name = item(json, root)["name"].as_str().unwrap_or_default();
    let mut modules = VecDeque::from([(root, crate_name.to_owned())]);
    while let Some((module, prefix)) = modules.pop_front() {
        if !visited.insert(module.as_u64()) {
            continue;
        }
        for id in list(&item(json, module)["inner"]["module"]["items"]) {
            let member = item(json, id);
            let (target, name) = match tagged(&member["inner"]) {
                // The items of a glob are as near as those of this module, so they come next.
                ("use", import) if import["is_glob"] == true => {
                    modules.push_front((&import["id"], prefix.clone()));
                    continue;
                }
                ("use", import) => (&import["id"], &import["name"]),
                _ if member["visibility"] == "public" => (id, &member["name"]),
                _ => continue,
            };
            let (Some(number), Some(name)) =
                (target.as_u64(), name.as_str().filter(|name| *name != "_"))
            else {
                continue;
            };
            let path = format!("{prefix}::{}", identifier(name));
            if tagged(&item(json, target)["inner"]).0 == "module" {
                modules.push_back((target, path));
            } else {
                paths.entry(number).or_insert(path);
            }
        }
    }
    paths
}

/// The path of another crate's item, from the `segments` of its definition.
pub(super) fn external_path(segments: &[Value]) -> Path {
    let segments = Vec::from_iter(segments.iter().filter_map(Value::as_str));
    let text = segments.join("::");
    match segments[..] {
        ["core" | "alloc" | "std", .., name] => {
            let known = STD_PATHS
                .iter()
                .find(|path| path.rsplit("::").next() == Some(name));
            Path {
                text: known.map_or(text, |path| (*path).to_owned()),
                origin: Origin::Std,
            }
        }
        _ => Path {
            text,
            origin: Origin::Foreign,
        },
    }
}

/// The `name` as source code, where a keyword needs an `r#` that rustdoc leaves out.
pub(super) fn identifier(name: &str) -> String {
    #[rustfmt::skip]
    const KEYWORDS: [&str; 48] = [
        "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else",
        "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop",
        "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "static", "struct",
        "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
    ];
    match KEYWORDS.contains(&name) {
        true => format!("r#{name}"),
        false => name.to_owned(),
    }
}
