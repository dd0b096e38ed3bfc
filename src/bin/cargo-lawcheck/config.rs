//! The settings in `[package.metadata.lawcheck]`.

use std::collections::BTreeMap;

use globset::{GlobBuilder, GlobMatcher};
use serde::Deserialize;
use serde_json::Value;

#[derive(Default, Deserialize)]
#[serde(
    default,
    deny_unknown_fields,
    rename_all = "kebab-case",
    expecting = "a table"
)]
pub struct Config {
    /// The types and functions to leave out, such as `Ratio::new_raw`.
    pub skip: Vec<Pattern>,
    pub skip_laws: Vec<SkippedLaw>,
    /// The instances of generic types, such as `Ratio<i64>`.
    pub instances: Vec<String>,
    /// The sample texts for the types that have each name.
    pub samples: BTreeMap<String, Vec<String>>,
}

impl Config {
    /// The settings in the `metadata` of the package with this `name`.
    pub fn of(name: &str, metadata: &Value) -> Result<Self, String> {
        let Some(settings) = metadata.get("lawcheck") else {
            return Ok(Self::default());
        };
        Self::deserialize(settings)
            .map_err(|error| format!("[package.metadata.lawcheck] of {name}: {error}"))
    }

    pub fn extend(&mut self, other: Self) {
        self.skip.extend(other.skip);
        self.skip_laws.extend(other.skip_laws);
        self.instances.extend(other.instances);
        self.samples.extend(other.samples);
    }
}

/// A name in which `*` stands for any text, and `?` for any character.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern {
    pub text: String,
    matcher: GlobMatcher,
}

impl TryFrom<String> for Pattern {
    type Error = globset::Error;

    fn try_from(text: String) -> Result<Self, globset::Error> {
        // Brackets are those of an array here, and no class of characters.
        let escaped = text.replace('[', r"\[").replace(']', r"\]");
        let matcher = GlobBuilder::new(&escaped)
            .backslash_escape(true)
            .build()?
            .compile_matcher();
        Ok(Self { text, matcher })
    }
}

impl Pattern {
    /// Whether it matches the `name`, with or without its modules and its generic arguments.
    pub fn matches(&self, name: &str) -> bool {
        let name = name.trim_start_matches('&');
        let bare = name.split_once('<').map_or(name, |(bare, _)| bare);
        let mut starts = bare
            .match_indices("::")
            .map(|(position, _)| position + 2)
            .chain([0]);
        starts.any(|start| {
            self.matcher.is_match(&name[start..]) || self.matcher.is_match(&bare[start..])
        })
    }
}

/// A law's id, such as `hash.eq`, or `hash.eq on Ratio` for only some types.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub struct SkippedLaw {
    pub id: String,
    pub types: Pattern,
}

impl TryFrom<String> for SkippedLaw {
    type Error = globset::Error;

    fn try_from(text: String) -> Result<Self, globset::Error> {
        let (id, types) = text.split_once(" on ").unwrap_or((&text, "*"));
        Ok(Self {
            id: id.to_owned(),
            types: types.to_owned().try_into()?,
        })
    }
}
