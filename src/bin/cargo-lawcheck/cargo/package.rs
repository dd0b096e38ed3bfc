//! Finds the package that the flags select.

use std::env;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use lawcheck::names::UnknownName;
use lawcheck::report::shell_word;
use toml::Table;

use super::graph;
use super::metadata::{Dependency, Entry, Metadata};
use crate::common::Error;
use crate::config::Config;

#[derive(clap::Args)]
#[command(next_help_heading = "Package")]
pub struct Selection {
    /// A package of the dependency graph, as NAME or NAME@VERSION [default: the current one]
    #[arg(long, short, value_name = "SPEC")]
    package: Option<String>,
    /// The Cargo.toml of the current package
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
    /// Turn on these features of the package; may repeat
    #[arg(long, short = 'F', value_name = "FEATURES")]
    features: Vec<String>,
    /// Turn on all its features
    #[arg(long)]
    all_features: bool,
    /// Turn on only the features that --features names
    #[arg(long)]
    no_default_features: bool,
}

/// The package that is to be checked, and what the harness needs in order to depend on it.
pub struct Package {
    pub name: String,
    pub version: String,
    /// The name by which cargo knows it in any graph.
    pub id: String,
    pub folder: PathBuf,
    pub config: Config,
    /// Its entry in the harness's dependencies.
    pub dependency: Table,
    /// The `[patch]` table of the user's workspace.
    pub patches: Table,
    /// The lock file that has the versions to use. It may not exist.
    pub lock: PathBuf,
    /// The folder under `target/` that has all that we write.
    pub work_folder: PathBuf,
}

impl Selection {
    pub fn find(&self) -> Result<Package, Error> {
        let manifest = self.manifest()?;
        let workspace = Metadata::of_members(&manifest)?;
        let work_folder = workspace.target_directory.join("lawcheck");
        let members = &workspace.packages;
        let current = members
            .iter()
            .find(|member| lawcheck::files::is_same_file(&member.manifest_path, &manifest));
        let member = match &self.package {
            Some(spec) => members.iter().find(|member| is_selected(member, spec)),
            None => Some(
                current
                    .or(members.iter().exactly_one().ok())
                    .ok_or_else(|| {
                        let names = members.iter().map(|member| &member.name).join(", ");
                        format!(
                            "this is a workspace, so choose one of its packages with -p: {names}"
                        )
                    })?,
            ),
        };
        let mut lock = workspace.workspace_root.join("Cargo.lock");
        let (entry, usual_features) = match member {
            Some(member) => (
                member.clone(),
                Vec::from_iter(
                    member
                        .features
                        .keys()
                        .find(|name| *name == "default")
                        .cloned(),
                ),
            ),
            None => {
                let roots =
                    current.map_or_else(|| members.iter().collect(), |current| vec![current]);
                let folder = work_folder.join("graph");
                lock = folder.join("Cargo.lock");
                self.dependency_in(graph::resolve(&workspace, &roots, &folder)?)?
            }
        };
        if entry.library().is_none() {
            return Err(format!("the package {} has no library whose types another crate can use, so there is nothing to check", entry.name).into());
        }
        let mut config = Config::of(&entry.name, &entry.metadata)?;
        // A user cannot edit the manifest of a dependency, so their own settings apply to it too.
        if let (None, Some(current)) = (member, current) {
            config.extend(Config::of(&current.name, &current.metadata)?);
        }
        Ok(Package {
            dependency: self.dependency_on(&entry, usual_features)?.to_toml(),
            folder: entry.folder().to_owned(),
            name: entry.name,
            version: entry.version,
            id: entry.id,
            config,
            patches: graph::patches(&workspace.workspace_root)?,
            lock,
            work_folder,
        })
    }

    fn manifest(&self) -> Result<PathBuf, Error> {
        if let Some(path) = &self.manifest_path {
            return Ok(path.clone());
        }
        let folder = env::current_dir()
            .map_err(|error| format!("cannot tell the current folder: {error}"))?;
        let mut manifests = folder.ancestors().map(|folder| folder.join("Cargo.toml"));
        let found = manifests.find(|manifest| manifest.is_file());
        Ok(found
            .ok_or_else(|| format!("there is no Cargo.toml in {} or above it", folder.display()))?)
    }

    /// The package of the `graph` that `-p` names, with the features that the graph turns on.
    fn dependency_in(&self, graph: Metadata) -> Result<(Entry, Vec<String>), Error> {
        let spec = self.package.as_deref().unwrap_or_default();
        let spec_of = |entry: &Entry| format!("{}@{}", entry.name, entry.version);
        let entry = match &graph
            .packages
            .iter()
            .filter(|entry| is_selected(entry, spec))
            .collect_vec()[..]
        {
            [entry] => (*entry).clone(),
            [] => {
                let specs = graph.packages.iter().map(spec_of).collect_vec();
                let names = graph
                    .packages
                    .iter()
                    .map(|entry| entry.name.clone())
                    .collect_vec();
                let known = if spec.contains('@') { specs } else { names };
                return Err(
                    UnknownName::new("package", spec, known.iter().map(String::as_str)).into(),
                );
            }
            several => {
                let specs = several.iter().map(|entry| spec_of(entry)).join(", ");
                return Err(
                    format!("several packages are named {spec}, so choose one of {specs}").into(),
                );
            }
        };
        let mut nodes = graph.resolve.into_iter().flat_map(|resolve| resolve.nodes);
        let features = nodes
            .find(|node| node.id == entry.id)
            .map(|node| node.features);
        Ok((entry, features.unwrap_or_default()))
    }

    /// The dependency on exactly this `entry`, with the `usual` features unless the flags say otherwise.
    fn dependency_on(&self, entry: &Entry, usual: Vec<String>) -> Result<Dependency, Error> {
        let mut features = match (self.all_features, self.no_default_features) {
            (true, _) => entry.features.keys().cloned().collect(),
            (false, true) => Vec::new(),
            (false, false) => usual,
        };
        for name in self
            .features
            .iter()
            .flat_map(|list| list.split([',', ' ']))
            .filter(|name| !name.is_empty())
        {
            if !entry.features.contains_key(name) {
                return Err(UnknownName::new(
                    "feature",
                    name,
                    entry.features.keys().map(String::as_str),
                )
                .into());
            }
            features.push(name.to_owned());
        }
        Ok(Dependency {
            name: entry.name.clone(),
            rename: None,
            req: format!("={}", entry.version),
            source: entry.source.clone(),
            path: entry.source.is_none().then(|| entry.folder().to_owned()),
            uses_default_features: false,
            features,
        })
    }

    /// The flags that select the same package again.
    pub fn flags(&self) -> Vec<String> {
        let with_value = |flag: &str, value: &str| format!("{flag} {}", shell_word(value));
        let manifest = self.manifest_path.as_deref().map(Path::to_string_lossy);
        let mut flags = Vec::from_iter(manifest.map(|path| with_value("--manifest-path", &path)));
        flags.extend(self.package.iter().map(|spec| with_value("-p", spec)));
        flags.extend(
            self.features
                .iter()
                .map(|list| with_value("--features", list)),
        );
        flags.extend(self.all_features.then(|| "--all-features".to_owned()));
        flags.extend(
            self.no_default_features
                .then(|| "--no-default-features".to_owned()),
        );
        flags
    }
}

/// Whether a `spec` such as `semver`, `semver@1` or `semver@1.0.28` names the `entry`.
fn is_selected(entry: &Entry, spec: &str) -> bool {
    let (name, version) = spec.split_once('@').unwrap_or((spec, &entry.version));
    let rest = entry.version.strip_prefix(version);
    entry.name == name && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '+']))
}
