//! A crate whose functions have effects. The test puts `FOLDER` and `PORT` after this text, and those
//! are all that the effects can reach.

use std::fs;
use std::path::Path;

fn save(name: &str) {
    let _ = fs::write(Path::new(FOLDER).join(name), "written");
}

/// Its `==` is not symmetric, which must be found in spite of its other functions.
#[derive(Debug)]
pub struct Counter(u8);

impl PartialEq for Counter {
    fn eq(&self, other: &Self) -> bool {
        self.0 <= other.0
    }
}

impl Counter {
    pub fn new(start: u8) -> Self {
        println!("A crate may print.");
        Self(start)
    }

    pub fn saved(start: u8) -> Self {
        save("saved.txt");
        Self(start)
    }

    pub fn spawned() -> Self {
        let _ = std::process::Command::new("touch").arg(Path::new(FOLDER).join("touched.txt")).status();
        Self(0)
    }

    pub fn connected() -> Self {
        let _ = std::net::TcpStream::connect(("127.0.0.1", PORT));
        Self(0)
    }

    pub fn spin(&mut self) {
        loop {
            self.0 = std::hint::black_box(self.0);
        }
    }

    pub fn hoard(&mut self) {
        let mut hoard = Vec::new();
        loop {
            hoard.push(Vec::<u8>::with_capacity(1 << 26));
        }
    }

    pub fn quit(&mut self) {
        std::process::exit(0);
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Scratch(u8);

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_file(Path::new(FOLDER).join("precious.txt"));
    }
}

#[derive(Debug, PartialEq)]
pub struct Rope(String);

impl Rope {
    pub fn new(letter: char) -> Self {
        Self(letter.to_string())
    }

    pub fn repeat(&self, times: usize) -> Self {
        Self(self.0.repeat(times))
    }
}
