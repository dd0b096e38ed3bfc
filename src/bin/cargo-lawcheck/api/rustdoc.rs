//! Reads the items in rustdoc's JSON.
//!
//! The format changes with most releases of Rust, so it is read as untyped JSON, and a field that is
//! unknown or missing is no error. Only the few fields that everything rests on are checked.

use std::collections::BTreeMap;
use std::path;

use itertools::Itertools;
use serde_json::Value;

use super::paths::{identifier, public_paths};
use super::syntax::{TypeReader, is_lifetime};
use super::{Api, Definition, Function, Generics, Impl, Input, Origin, Place, Syntax, Type};

/// Reads the `json` of a package that is in this `folder`. An `Err` says why that cannot be done.
pub fn read(json: &str, folder: &path::Path) -> Result<Api, String> {
    let json: Value = serde_json::from_str(json)
        .map_err(|error| format!("rustdoc's output is not JSON: {error}"))?;
    if let Some(field) = missing_field(&json) {
        return Err(format!(
            "rustdoc's JSON has format {}, which this lawcheck cannot read, since it has no `{field}` \
             where one is expected; use Rust 1.88 or later, and the newest lawcheck",
            json["format_version"]
        ));
    }
    let public_paths = public_paths(&json);
    let types = TypeReader {
        json: &json,
        public_paths: &public_paths,
        own_type: None,
        expansions: 0,
    };
    let api = Api {
        definitions: BTreeMap::new(),
        impls: Vec::new(),
        free_functions: Vec::new(),
        aliased: Vec::new(),
        foreign_exports: Vec::new(),
    };
    let mut reader = Reader { types, folder, api };
    for (&id, path) in public_paths.iter().sorted_by_key(|(_, path)| *path) {
        reader.add_public_item(&Value::from(id), path);
    }
    // Ids follow the order of the source, which is the order in which calls count as simpler.
    let items = json["index"]
        .as_object()
        .into_iter()
        .flat_map(|index| index.values());
    for item in items.sorted_by_key(|item| item["id"].as_u64()) {
        reader.add_impl(item);
    }
    Ok(reader.api)
}

/// A field without which items would be missed, or an unsafe function would be taken for a safe one.
fn missing_field(json: &Value) -> Option<&'static str> {
    if !item(json, &json["root"])["inner"]["module"]["items"].is_array() || !json["root"].is_u64() {
        return Some("root");
    }
    if !json["paths"].is_object() {
        return Some("paths");
    }
    json["index"].as_object()?.values().find_map(|item| {
        let (kind, inner) = tagged(&item["inner"]);
        let required: &[&str] = match kind {
            "module" => &["/items"],
            "use" => &["/id", "/name", "/is_glob"],
            "struct" => &["/kind", "/generics/params", "/impls"],
            "enum" => &["/variants", "/generics/params", "/impls"],
            "impl" => &[
                "/trait",
                "/for",
                "/items",
                "/generics/params",
                "/blanket_impl",
                "/is_synthetic",
            ],
            "function" => &[
                "/sig/inputs",
                "/sig/output",
                "/header/is_unsafe",
                "/header/is_async",
            ],
            _ => &[],
        };
        let missing = required
            .iter()
            .find(|pointer| inner.pointer(pointer).is_none())?;
        missing.rsplit('/').next()
    })
}

pub(super) fn item<'a>(json: &'a Value, id: &Value) -> &'a Value {
    &json["index"][id.to_string()]
}

pub(super) fn list(json: &Value) -> &[Value] {
    json.as_array().map_or(&[], Vec::as_slice)
}

pub(super) fn text(json: &Value) -> String {
    json.as_str().unwrap_or_default().to_owned()
}

/// The name and the content of a variant of an enum, as serde writes one.
pub(super) fn tagged(json: &Value) -> (&str, &Value) {
    match json.as_object().and_then(|object| object.iter().next()) {
        Some((name, content)) => (name, content),
        None => (json.as_str().unwrap_or_default(), &Value::Null),
    }
}

struct Reader<'a> {
    types: TypeReader<'a>,
    folder: &'a path::Path,
    api: Api,
}

impl Reader<'_> {
    fn add_public_item(&mut self, id: &Value, path: &str) {
        let (types, json) = (self.types, item(self.types.json, id));
        if let Some(origin) = types
            .path(id)
            .map(|path| path.origin)
            .filter(|origin| *origin != Origin::Local)
        {
            let kind = &types.json["paths"][id.to_string()]["kind"];
            if origin == Origin::Foreign && (kind == "struct" || kind == "enum") {
                self.api.foreign_exports.push(path.to_owned());
            }
            return;
        }
        match tagged(&json["inner"]) {
            ("struct" | "enum", inner) => self.add_definition(json, inner),
            ("type_alias", alias) => {
                let target = Some(types.read_type(&alias["type"]));
                self.api.aliased.extend(target.filter(Type::is_concrete));
            }
            _ => {
                let named = |function| Function {
                    name: path.to_owned(),
                    ..function
                };
                self.api
                    .free_functions
                    .extend(function(types, json).map(named));
            }
        }
    }

    fn add_definition(&mut self, json: &Value, inner: &Value) {
        let types = self.types;
        let Some(path) = types.path(&json["id"]) else {
            return;
        };
        let generics = types.generics(&inner["generics"]);
        let arguments = generics
            .parameters
            .iter()
            .map(|parameter| Type::Parameter(parameter.name.clone()));
        let own_type = Type::Named {
            path: path.clone(),
            arguments: arguments.collect(),
        };
        self.api.impls.push(Impl {
            generics: generics.clone(),
            of_trait: None,
            functions: variants_and_field_setters(
                types,
                &own_type,
                inner,
                has_attribute(json, "non_exhaustive"),
            ),
            for_type: own_type,
            associated_types: Vec::new(),
            is_derived: false,
            place: self.place(json),
        });
        let mut impls = list(&inner["impls"])
            .iter()
            .map(|id| &item(types.json, id)["inner"]["impl"]);
        let is_unsized = impls.any(|item| {
            item["is_negative"] == true && types.bound(&item["trait"]).path.name() == "Sized"
        });
        let lifetimes = list(&inner["generics"]["params"])
            .iter()
            .filter(|json| is_lifetime(json))
            .count();
        let (docs, place) = (text(&json["docs"]), self.place(json));
        let definition = Definition {
            path: path.clone(),
            generics,
            lifetimes,
            is_unsized,
            docs,
            place,
        };
        self.api.definitions.insert(path.text, definition);
    }

    /// Adds the item if it is an impl that the crate's source has.
    fn add_impl(&mut self, json: &Value) {
        let inner = &json["inner"]["impl"];
        let is_written = inner["is_synthetic"] == false && inner["blanket_impl"].is_null();
        if !is_written || json["crate_id"] != 0 || inner["is_negative"] == true {
            return;
        }
        let for_type = self.types.read_type(&inner["for"]);
        let types = TypeReader {
            own_type: Some(&for_type),
            ..self.types
        };
        let members = list(&inner["items"]).iter().map(|id| item(types.json, id));
        let associated_types = members.clone().filter_map(|member| {
            let value = member["inner"].get("assoc_type")?;
            Some((text(&member["name"]), types.read_type(&value["type"])))
        });
        self.api.impls.push(Impl {
            generics: types.generics(&inner["generics"]),
            of_trait: inner["trait"]
                .is_object()
                .then(|| types.bound(&inner["trait"])),
            associated_types: associated_types.collect(),
            functions: members
                .filter_map(|member| function(types, member))
                .collect(),
            is_derived: has_attribute(json, "automatically_derived"),
            place: self.place(json),
            for_type,
        });
    }

    fn place(&self, json: &Value) -> Place {
        let file = text(&json["span"]["filename"]);
        let in_package = path::Path::new(&file).strip_prefix(self.folder);
        Place {
            file: in_package.map_or(file.clone(), |file| file.display().to_string()),
            line: json["span"]["begin"][0]
                .as_u64()
                .and_then(|line| line.try_into().ok())
                .unwrap_or(0),
        }
    }
}

/// Rust 1.88 gives an attribute as its source text, and later versions give its name.
fn has_attribute(item: &Value, name: &str) -> bool {
    list(&item["attrs"])
        .iter()
        .any(|attribute| text(attribute).trim_matches(['#', '[', ']']) == name)
}

/// The item, if it is a function or a constant.
fn function(types: TypeReader, json: &Value) -> Option<Function> {
    let name = identifier(json["name"].as_str()?);
    let read = match tagged(&json["inner"]) {
        ("constant" | "assoc_const", constant) => plain(
            name,
            Syntax::Constant,
            Vec::new(),
            types.read_type(&constant["type"]),
        ),
        ("function", function) => {
            let inputs = list(&function["sig"]["inputs"]).iter();
            let inputs = inputs
                .map(|pair| input(types, text(&pair[0]), &pair[1]))
                .collect();
            let output = match &function["sig"]["output"] {
                Value::Null => Type::UNIT,
                output => types.read_type(output),
            };
            Function {
                generics: types.generics(&function["generics"]),
                is_unsafe: function["header"]["is_unsafe"] != false,
                is_async: function["header"]["is_async"] != false,
                ..plain(name, Syntax::Call, inputs, output)
            }
        }
        _ => return None,
    };
    Some(Function {
        docs: text(&json["docs"]),
        ..read
    })
}

fn plain(name: String, syntax: Syntax, inputs: Vec<Input>, output: Type) -> Function {
    Function {
        name,
        syntax,
        generics: Generics::default(),
        inputs,
        output,
        is_unsafe: false,
        is_async: false,
        sets_fields: false,
        docs: String::new(),
    }
}

fn input(types: TypeReader, name: String, of_type: &Value) -> Input {
    Input {
        name: identifier(&name),
        of_type: types.read_type(of_type),
        is_static: of_type["borrowed_ref"]["lifetime"] == "'static",
    }
}

/// The ways to make or change a value of a struct or an enum without a function.
fn variants_and_field_setters(
    types: TypeReader,
    own_type: &Type,
    definition: &Value,
    is_non_exhaustive: bool,
) -> Vec<Function> {
    let types = TypeReader {
        own_type: Some(own_type),
        ..types
    };
    let literal = |name: String, fields: Fields| {
        (fields.are_all_public).then(|| plain(name, fields.syntax, fields.public, own_type.clone()))
    };
    if definition.get("variants").is_some() {
        let variants = list(&definition["variants"])
            .iter()
            .map(|id| item(types.json, id));
        let variants = variants.filter_map(|variant| {
            literal(
                identifier(&text(&variant["name"])),
                fields(types, &variant["inner"]["variant"]["kind"]),
            )
        });
        return variants.collect();
    }
    let fields = fields(types, &definition["kind"]);
    let setters = match fields.are_all_public && !is_non_exhaustive {
        true => Vec::from_iter(literal(String::new(), fields)),
        false => fields
            .public
            .into_iter()
            .map(|field| assignment(own_type, field))
            .collect(),
    };
    let marked = setters.into_iter().map(|setter| Function {
        sets_fields: !setter.inputs.is_empty(),
        ..setter
    });
    marked.collect()
}

fn assignment(own_type: &Type, field: Input) -> Function {
    let receiver = Input {
        name: "self".to_owned(),
        of_type: Type::Reference {
            is_mut: true,
            to: Box::new(own_type.clone()),
        },
        is_static: false,
    };
    plain(
        field.name.clone(),
        Syntax::Assignment,
        vec![receiver, field],
        Type::UNIT,
    )
}

/// The fields of a struct or of a variant.
struct Fields {
    syntax: Syntax,
    public: Vec<Input>,
    are_all_public: bool,
}

fn fields(types: TypeReader, kind: &Value) -> Fields {
    let (syntax, ids, has_hidden) = match tagged(kind) {
        (_, Value::Null) => (Syntax::Constant, &[][..], false),
        // The id of a private field of a tuple is `null`.
        ("tuple", ids) => (Syntax::Call, list(ids), list(ids).contains(&Value::Null)),
        (_, record) => (
            Syntax::Braces,
            list(&record["fields"]),
            record["has_stripped_fields"] != false,
        ),
    };
    let public = ids.iter().filter(|id| !id.is_null()).map(|id| {
        let field = item(types.json, id);
        input(types, text(&field["name"]), &field["inner"]["struct_field"])
    });
    Fields {
        syntax,
        public: public.collect(),
        are_all_public: !has_hidden,
    }
}
