//! From the tokens of one line to its law.

use super::error::Mistake;
use super::law::{Law, Relation, Term};
use super::limits::{MAX_ARGUMENTS, MAX_LENGTH, MAX_NESTING, MAX_VARIABLES};
use super::operators::{INFIX, prefix_name};
use super::signature::Signature;
use super::tokens::{Line, Token};

/// Reads a law, and enters its operations in `signature`.
pub(super) fn law(line: &Line, signature: &mut Signature) -> Result<Law, Mistake> {
    let mut parser = Parser {
        tokens: &line.tokens,
        signature,
        variables: Vec::new(),
        length: 0,
    };
    let mut relations = vec![parser.relation()?];
    while parser.take(&Token::And) {
        relations.push(parser.relation()?);
    }
    let conclusion = if parser.take(&Token::Implies) {
        parser.relation()?
    } else if relations.len() == 1 {
        relations.remove(0)
    } else {
        return Err(parser.expected("`=>` and a conclusion; write two laws on two lines"));
    };
    match parser.next() {
        Token::End => Ok(Law {
            id: line.id.clone(),
            premises: relations,
            conclusion,
        }),
        Token::And => Err(parser.mistake("a law has one conclusion; write one law for each")),
        Token::Implies => Err(parser.mistake("a law has one `=>`; join its premises with `and`")),
        Token::Comma => Err(parser.mistake("write `and` between premises")),
        Token::Equal | Token::Unequal => Err(parser.mistake(
            "an equation has two sides; write a chain as several laws, and `and` between premises",
        )),
        _ => Err(parser.expected("the end of the law")),
    }
}

/// One letter, with optional digits.
pub(super) fn is_variable(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1
}

/// A term, and how many operations lie one inside another in it.
type Nested = (Term, usize);

struct Parser<'a> {
    /// Those that are left, which include the end.
    tokens: &'a [(usize, Token)],
    signature: &'a mut Signature,
    variables: Vec<&'a str>,
    length: usize,
}

impl<'a> Parser<'a> {
    fn next(&self) -> &'a Token {
        &self.tokens[0].1
    }

    fn at(&self) -> usize {
        self.tokens[0].0
    }

    fn take(&mut self, token: &Token) -> bool {
        let is_next = self.next() == token;
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn mistake(&self, message: impl Into<String>) -> Mistake {
        Mistake::new(self.at(), message)
    }

    /// The error for the next token, which follows a whole term.
    fn expected(&self, wanted: &str) -> Mistake {
        self.mistake(match self.next() {
            Token::Name(word)
                if ["or", "not", "if", "iff", "implies", "then"].contains(&&**word) =>
            {
                format!("there is no `{word}`; a law is `A`, or `A and B => C`")
            }
            Token::Name(_) | Token::Open => {
                "two terms stand side by side; write `*` between them for a product".to_owned()
            }
            Token::Close => "this `)` closes nothing".to_owned(),
            found => format!("found {found}, and expected {wanted}"),
        })
    }

    fn relation(&mut self) -> Result<Relation, Mistake> {
        let (left, _) = self.term(0)?;
        let is_equation = self.take(&Token::Equal);
        if !is_equation && !self.take(&Token::Unequal) {
            return Err(self.expected("`=` or `!=`"));
        }
        Ok(Relation {
            left,
            right: self.term(0)?.0,
            is_equation,
        })
    }

    /// `brackets` is how many are open.
    fn term(&mut self, brackets: usize) -> Result<Nested, Mistake> {
        self.chain(&INFIX, brackets)
    }

    /// Operands with operators of the first of the `levels` between them, grouped to the left.
    /// The later levels bind tighter.
    fn chain(&mut self, levels: &[&[&str]], brackets: usize) -> Result<Nested, Mistake> {
        let Some((signs, tighter)) = levels.split_first() else {
            return self.prefixed(brackets);
        };
        let mut left = self.chain(tighter, brackets)?;
        while let token @ Token::Operator(sign) = self.next()
            && signs.contains(sign)
        {
            let at = self.at();
            self.take(token);
            let right = self.chain(tighter, brackets)?;
            left = self.apply(at, sign, vec![left, right])?;
        }
        Ok(left)
    }

    /// A factor, after any number of prefix operators.
    fn prefixed(&mut self, brackets: usize) -> Result<Nested, Mistake> {
        let mut prefixes = Vec::new();
        while let token @ Token::Operator(sign) = self.next()
            && let Some(name) = prefix_name(sign)
        {
            prefixes.push((self.at(), name));
            self.take(token);
        }
        let factor = self.factor(brackets)?;
        let mut innermost_first = prefixes.into_iter().rev();
        innermost_first.try_fold(factor, |operand, (at, name)| {
            self.apply(at, name, vec![operand])
        })
    }

    fn factor(&mut self, brackets: usize) -> Result<Nested, Mistake> {
        let (at, token) = (self.at(), self.next());
        match token {
            Token::Open => match self.bracketed(brackets)?.as_mut_slice() {
                [only] => Ok(only.clone()),
                _ => Err(Mistake::new(
                    at,
                    "several terms in brackets need a name before them, as in `op(x, y)`",
                )),
            },
            Token::Name(name) => {
                self.take(token);
                let is_number = name == "0" || name == "1";
                if self.next() == &Token::Open && !is_number {
                    let arguments = self.bracketed(brackets)?;
                    self.apply(at, name, arguments)
                } else if is_variable(name) {
                    self.variable(at, name)
                } else {
                    self.apply(at, name, Vec::new())
                }
            }
            _ => Err(self.mistake(format!(
                "found {token}, and expected a variable, a constant or a call"
            ))),
        }
    }

    /// The terms between the next bracket and its partner.
    fn bracketed(&mut self, brackets: usize) -> Result<Vec<Nested>, Mistake> {
        let open = self.at();
        if brackets == MAX_NESTING {
            return Err(self.mistake(format!("brackets nest past the limit of {MAX_NESTING}")));
        }
        self.take(&Token::Open);
        if self.next() == &Token::Close {
            return Err(Mistake::new(
                open,
                "these brackets are empty; write a constant without them",
            ));
        }
        let mut terms = vec![self.term(brackets + 1)?];
        while self.take(&Token::Comma) {
            terms.push(self.term(brackets + 1)?);
        }
        match self.next() {
            _ if self.take(&Token::Close) => Ok(terms),
            Token::Name(_) | Token::Open => Err(self.expected("`)`")),
            found => Err(Mistake::new(
                open,
                format!("this `(` is not closed before {found}"),
            )),
        }
    }

    fn variable(&mut self, at: usize, name: &'a str) -> Result<Nested, Mistake> {
        self.count(at)?;
        if self.signature.arity(name).is_some() {
            return Err(Mistake::new(
                at,
                format!("`{name}` is an operation, so it cannot be a variable too"),
            ));
        }
        if !self.variables.contains(&name) {
            self.variables.push(name);
        }
        if self.variables.len() > MAX_VARIABLES {
            return Err(Mistake::new(
                at,
                format!("`{name}` is past the limit of {MAX_VARIABLES} variables in a law"),
            ));
        }
        Ok((Term::Variable(name.to_owned()), 0))
    }

    fn apply(&mut self, at: usize, name: &str, arguments: Vec<Nested>) -> Result<Nested, Mistake> {
        self.count(at)?;
        let (arguments, depths): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
        let depth = depths.into_iter().max().map_or(0, |depth| depth + 1);
        let entered = if self.variables.contains(&name) {
            Err(format!(
                "`{name}` is a variable, so it cannot be called; write `{name} * (…)` for a product"
            ))
        } else if arguments.len() > MAX_ARGUMENTS {
            Err(format!(
                "`{name}` has {} arguments, and the limit is {MAX_ARGUMENTS}",
                arguments.len()
            ))
        } else if depth > MAX_NESTING {
            Err(format!("operations nest past the limit of {MAX_NESTING}"))
        } else {
            self.signature.enter(name, arguments.len())
        };
        entered.map_err(|why| Mistake::new(at, why))?;
        Ok((Term::Apply(name.to_owned(), arguments), depth))
    }

    fn count(&mut self, at: usize) -> Result<(), Mistake> {
        self.length += 1;
        match self.length {
            ..=MAX_LENGTH => Ok(()),
            _ => Err(Mistake::new(
                at,
                format!(
                    "the law's length is past the limit of {MAX_LENGTH} variables and operations"
                ),
            )),
        }
    }
}
