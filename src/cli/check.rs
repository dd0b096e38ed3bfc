//! `lawcheck check`: prove or refute a law that is typed as text.

use std::process::ExitCode;
use std::time::Duration;

use lawcheck::finite::Check;
use lawcheck::text::Theory;

use super::{Outcome, TextOrJson, halt, output, terminal, theory};

/// How long a search goes on when neither an order nor a time is set.
const USUAL_TIME: Duration = Duration::from_secs(5);

#[derive(clap::Args)]
pub struct Args {
    /// The law, such as 'x * y = y * x' or 'x * y = x * z => y = z'
    #[arg(allow_hyphen_values = true)]
    law: String,
    /// A hypothesis; may repeat
    #[arg(long, value_name = "LAW", allow_hyphen_values = true)]
    given: Vec<String>,
    /// Hypotheses: a name from `lawcheck list theories`, or a file with one law a line; may repeat
    #[arg(long, value_name = "NAME|FILE")]
    theory: Vec<std::path::PathBuf>,
    /// The most elements of a counter-model, from 1 to 16 [default: 16]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    order: Option<usize>,
    /// End the search after this long [default: 5, or none with --order]
    #[arg(long, value_name = "SECONDS", value_parser = halt::seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    format: TextOrJson,
}

impl Args {
    pub fn run(self) -> Outcome {
        let halt = halt::start(self.timeout.or(self.order.is_none().then_some(USUAL_TIME)));
        let mut hypotheses = Theory::new();
        for name in &self.theory {
            theory::add(&mut hypotheses, name)?;
        }
        for given in &self.given {
            hypotheses.add("--given", given)?;
        }
        let mut check = Check::new(hypotheses, &self.law)?;
        if let Some(order) = self.order {
            check = check.up_to(order)?;
        }
        let counter = terminal::counter("orders have no counter-model,");
        counter.enable_steady_tick(Duration::from_millis(200));
        let answer = check.run(&halt, |searched, found| {
            counter.set_position(searched as u64);
            if let Some(order) = found {
                counter.set_message(format!("order {order} has one; looking for a smaller"));
            }
        });
        counter.finish_and_clear();
        match self.format {
            TextOrJson::Text => terminal::print_coloured(&answer.to_string())?,
            TextOrJson::Json => terminal::print(&(answer.to_json() + "\n"))?,
        }
        Ok(match answer.verdict.holds() {
            true if halt.is_interrupted() => ExitCode::from(halt::INTERRUPTED),
            holds => output::exit_status(holds),
        })
    }
}
