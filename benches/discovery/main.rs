//! The terms, the laws and the time of discovery, by size. Prints a Markdown table.
//!
//! `cargo bench --bench discovery`

mod octonions;
mod signatures;

use cpu_time::ProcessTime;
use lawcheck::Signature;

#[path = "../search/memory.rs"]
mod memory;

/// A name, the signature, and the number of laws in QuickSpec's saved output at size 7.
type Example = (&'static str, fn() -> Signature, usize);

const SIGNATURES: [Example; 5] = [
    ("booleans", signatures::booleans, 20),
    ("arithmetic", signatures::arithmetic, 10),
    ("lists", signatures::lists, 10),
    ("sets", signatures::sets, 24),
    ("octonions", octonions::octonions, 15),
];

fn main() {
    println!(
        "| signature | size | terms | laws | QuickSpec's laws | seconds | peak memory so far |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, signature, of_peer) in SIGNATURES {
        for size in [3, 5, Signature::DEFAULT_SIZE] {
            let start = ProcessTime::now();
            let found = signature().size(size).discover();
            let seconds = start.elapsed().as_secs_f64();
            let json: serde_json::Value =
                serde_json::from_str(&found.to_json()).expect("it is JSON");
            let of_peer = (size == Signature::DEFAULT_SIZE).then(|| of_peer.to_string());
            println!(
                "| {name} | {size} | {} | {} | {} | {seconds:.2} | {} |",
                json["terms"],
                found.laws().len(),
                of_peer.unwrap_or_default(),
                memory::peak(),
            );
        }
    }
}
