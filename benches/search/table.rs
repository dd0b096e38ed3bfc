//! Markdown tables, printed row by row.

/// Prints a title and a table's head. All columns but the first hold numbers.
pub fn head(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", Vec::from_iter(cells).join(" | "));
}

/// `x` with two significant digits, or all those before the point.
pub fn figure(x: f64) -> String {
    let decimals = (1.0 - x.log10().floor()).clamp(0.0, 3.0) as usize;
    format!("{x:.decimals$}")
}

pub fn milliseconds(time: std::time::Duration) -> String {
    figure(time.as_secs_f64() * 1e3)
}
