//! Warns of questions that are well formed, and probably not what was meant.

use itertools::Itertools;

use super::schedule;
use crate::finite::Halt;
use crate::finite::search::Problem;
use crate::text::operators::{is_infix, prefix_sign};
use crate::text::{Law, Term, Theory};

/// The most work that a round of the search for any model of the hypotheses may do.
/// It is a small share of the usual timeout.
const MOST_WORK: u64 = 3_000_000;

/// Letters that are variables wherever algebra is written.
const USUAL_VARIABLES: &str = "abcwxyz";

/// A warning if the hypotheses seem to leave no two elements different. Models are looked for up
/// to this `order`.
pub(super) fn on_collapse(theory: &Theory, order: usize, halt: &Halt) -> Option<String> {
    let problem = Problem::new(theory.signature().operations(), theory.laws());
    let standing = schedule::any_model(&problem, 2..=order, MOST_WORK, halt);
    let orders = match standing.searched {
        _ if standing.model.is_some() => return None,
        0 | 1 => return None,
        2 => "order 2".to_owned(),
        last => format!("any order from 2 to {last}"),
    };
    Some(format!(
        "The hypotheses have no model of {orders}, and with only one element every equation holds. \
         A single letter is a variable, so write a constant as `0`, `1` or a longer name."
    ))
}

/// A warning for each likely slip in the `law` or in the hypotheses.
pub(super) fn on_slips(theory: &Theory, law: &Law) -> Vec<String> {
    let laws = || theory.laws().iter().chain([law]);
    let variables = laws().flat_map(Law::variables).unique().collect_vec();
    let of_law = |law: &Law| {
        let of_parts = law.parts().filter_map(|term| match term {
            Term::Variable(name) => {
                constant_as_letter(name, law).or_else(|| power(name, &variables))
            }
            Term::Apply(name, arguments) => product_without_sign(name, arguments, &variables),
        });
        quotient_as_id(law)
            .into_iter()
            .chain(of_parts)
            .collect_vec()
    };
    let slips = laws()
        .flat_map(of_law)
        .chain(undefined_operators(theory, law));
    slips.unique().collect()
}

/// As in `-x + x = 0` under the theory of rings, which has `neg(x)`.
fn undefined_operators(theory: &Theory, law: &Law) -> Vec<String> {
    fn operations(law: &Law) -> impl Iterator<Item = &str> {
        law.parts().filter_map(|term| match term {
            Term::Apply(name, _) => Some(name.as_str()),
            Term::Variable(_) => None,
        })
    }
    let defined = theory.laws().iter().flat_map(operations).collect_vec();
    let calls = ["neg", "inv", "not"]
        .into_iter()
        .filter(|name| defined.contains(name));
    let calls = calls.map(|name| format!("`{name}(x)`")).join(" and ");
    let is_undefined_sign = |name: &&str| {
        let is_sign = is_infix(name) || prefix_sign(name).is_some();
        is_sign && !["+", "*"].contains(name) && !defined.contains(name)
    };
    let warning = |name| {
        let warning = format!("No hypothesis has `{name}`, so it may be any operation.");
        match calls.as_str() {
            "" => warning,
            calls => format!("{warning} The hypotheses have {calls}."),
        }
    };
    let undefined = operations(law).filter(is_undefined_sign);
    undefined
        .filter(|_| !defined.is_empty())
        .map(warning)
        .collect()
}

/// The letter, if `name` is just one.
fn letter(name: &str) -> Option<char> {
    name.chars().exactly_one().ok()
}

/// Whether `law` has a variable that is next to `letter` in the alphabet.
fn has_neighbour(law: &Law, own: char) -> bool {
    let mut letters = law.variables().into_iter().filter_map(letter);
    letters.any(|other| u32::from(other).abs_diff(own.into()) == 1)
}

/// As in `e * x = x`. Beside `d` or `f`, or among many, an `e` is just one more variable.
fn constant_as_letter(name: &str, law: &Law) -> Option<String> {
    let own = letter(name).filter(|own| "eiou".contains(own.to_ascii_lowercase()))?;
    (!has_neighbour(law, own) && law.variables().len() <= 3).then(|| {
        format!(
            "`{name}` is a variable, so it stands for every element. For an identity or another \
             constant, write `1`, `0` or a longer name such as `unit`."
        )
    })
}

/// As in `x2 = x`. Beside `x1`, an `x2` is just one more variable.
fn power(name: &str, variables: &[&str]) -> Option<String> {
    let (base, digits) = name.split_at(1);
    let exponent = digits.parse().ok().filter(|n| (2..=9).contains(n))?;
    (!variables.contains(&format!("{base}1").as_str())).then(|| {
        let product = std::iter::repeat_n(base, exponent).join(" * ");
        format!(
            "`{name}` is read as a variable of its own, not as a power. \
             For a power, write `{product}`."
        )
    })
}

/// As in `xy = yx`, or in `x(y + z)`.
fn product_without_sign(name: &str, arguments: &[Term], variables: &[&str]) -> Option<String> {
    let is_variable = |own: char| {
        USUAL_VARIABLES.contains(own) || variables.iter().any(|name| letter(name) == Some(own))
    };
    let is_factor = |own: char| is_variable(own) || own == 'e' || own == '1' || own == '0';
    (name.chars().all(is_factor) && name.chars().any(is_variable)).then_some(())?;
    let product = name.chars().join(" * ");
    match arguments {
        [] => Some(format!(
            "`{name}` is read as one constant, not as a product. For a product, write `{product}`."
        )),
        [inner] => Some(format!(
            "`{name}(…)` is read as a call, not as a product. \
             For a product, write `{product} * ({inner})`."
        )),
        _ => None,
    }
}

/// As in `a:b = b`.
fn quotient_as_id(law: &Law) -> Option<String> {
    let id = law.id()?;
    let own = letter(id).filter(char::is_ascii_lowercase)?;
    (law.variables().contains(&id) || has_neighbour(law, own)).then(|| {
        format!(
            "`{id}:` is read as the id of the law `{}`. For an operation, write a call such as \
             `div({id}, …)`; for an id, use a longer name.",
            law.statement()
        )
    })
}
