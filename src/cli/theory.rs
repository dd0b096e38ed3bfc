//! From a name or a path to a theory.

use std::path::Path;

use itertools::Itertools;
use lawcheck::laws::theories;
use lawcheck::text::Theory;

use super::Error;

/// The theory of this name, or else that in this file.
pub fn load(name: &Path) -> Result<Theory, Error> {
    let mut theory = Theory::new();
    add(&mut theory, name)?;
    Ok(theory)
}

/// Adds the laws of the theory with this name, or else those in this file.
pub fn add(theory: &mut Theory, name: &Path) -> Result<(), Error> {
    let text = name.to_string_lossy();
    match theories::named(&text) {
        Ok(named) => {
            // The built-in theories share many laws, and a repeat would only slow the search.
            let mut new = named
                .laws()
                .iter()
                .filter(|law| !theory.laws().contains(law));
            let lines = new.join("\n");
            if !lines.is_empty() {
                theory.add(&text, &lines)?;
            }
        }
        Err(unknown) if !may_be_path(name) => {
            return Err(format!("{unknown}, and no file has that name").into());
        }
        Err(_) => theory.add_file(name)?,
    }
    Ok(())
}

/// Whether an argument that is no built-in name was probably meant as a file.
pub fn may_be_path(argument: &Path) -> bool {
    argument.exists() || argument.to_string_lossy().contains(['.', '/', '\\'])
}
