//! The web page of an audit: a heat map of its cells.
//!
//! No text of the report is ever written as markup. It travels as JSON, and the scripts put it
//! on the page as text nodes.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::report::{CellResult, Report, printable};

impl Report {
    pub(super) fn heat_map_page(&self) -> String {
        let mut interner = Interner::default();
        interner.add(self.page_data());
        // With no `<`, the data can neither close its element nor open a comment.
        let data = format!("[{}]", interner.entries.join(",")).replace('<', "\\u003c");
        format!(
            include_str!("page/page.html"),
            style = concat!(include_str!("page/base.css"), include_str!("page/map.css")),
            data = data,
            script = concat!(
                include_str!("page/data.js"),
                include_str!("page/copy.js"),
                include_str!("page/scroller.js"),
                include_str!("page/detail.js"),
                include_str!("page/overview.js"),
                include_str!("page/search.js"),
                include_str!("page/filters.js"),
                include_str!("page/map.js"),
                include_str!("page/keys.js"),
                include_str!("page/address.js"),
                include_str!("page/main.js"),
            ),
        )
    }

    fn page_data(&self) -> Value {
        let ids =
            |cells: &[&CellResult]| cells.iter().map(|cell| cell.qualified_id()).collect_vec();
        let story = self.story().into_iter().map(|chapter| {
            let (title, text) = (chapter.lesson.title, chapter.lesson.text);
            json!({"title": title, "text": text, "fails": ids(&chapter.fails), "holds": ids(&chapter.holds)})
        });
        let errata = (self.errata().into_iter())
            .map(|(erratum, cell)| json!({"erratum": erratum, "cell": cell.qualified_id()}));
        let cells = self.results.iter().map(|result| {
            let mut cell = json!(result);
            cell["id"] = json!(result.qualified_id());
            cell["ok"] = json!(result.is_ok());
            cell["step"] = json!(result.is_step());
            cell["remark"] = json!(result.remark());
            cell["evidence"] = json!(result.evidence());
            cell
        });
        json!({
            "totals": self.totals().to_string(),
            "grounds": self.grounds(),
            "settings": self.settings(),
            "baseline": self.baseline,
            "story": story.collect_vec(),
            "errata": errata.collect_vec(),
            "cells": cells.collect_vec(),
        })
    }
}

/// A JSON value with each distinct part stored once, since thousands of cells repeat the same
/// parts.
///
/// An array is stored as the indices of its items, and an object as `{"k": keys, "v": [values]}`.
/// Each part comes before the value that contains it, so the last entry is the whole value.
#[derive(Default)]
struct Interner {
    entries: Vec<String>,
    indices: HashMap<String, usize>,
}

impl Interner {
    fn add(&mut self, value: Value) -> usize {
        let entry = match value {
            Value::String(text) => json!(printable(&text)),
            Value::Array(items) => json!(self.add_all(items)),
            Value::Object(fields) => {
                let present = fields.into_iter().filter(|(_, value)| !value.is_null());
                let (keys, values): (Vec<_>, Vec<_>) = present.unzip();
                json!({"k": self.add(json!(keys)), "v": self.add_all(values)})
            }
            other => other,
        };
        *self
            .indices
            .entry(entry.to_string())
            .or_insert_with_key(|entry| {
                self.entries.push(entry.clone());
                self.entries.len() - 1
            })
    }

    fn add_all(&mut self, values: Vec<Value>) -> Vec<usize> {
        values.into_iter().map(|value| self.add(value)).collect()
    }
}
