#!/usr/bin/env python3
"""Runs every mutant that `cargo mutants` lists, from a single build.

`cargo mutants` builds the crate once a mutant, which takes hours. This script
puts all the mutated bodies into one copy of the source, each behind a switch,
and runs the same test once a switch. It needs `cargo install cargo-mutants`.
"""

import collections
import json
import os
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "target" / "mutants"
CARGO = ["--no-default-features", "--features=audit", "--message-format=json"]
SECONDS, BYTES = 120, 4 << 30
SWITCH = """
fn mutant() -> usize {
    static CHOSEN: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("MUTANT").map_or(usize::MAX, |n| n.parse().unwrap()));
    *CHOSEN
}
"""


def offset(source, position):
    lines = source.split("\n")[: position["line"] - 1]
    return sum(len(line) + 1 for line in lines) + position["column"] - 1


def body(source, mutant):
    """Where the mutant's function has its braces."""
    end = offset(source, mutant["function"]["span"]["end"]) - 1
    start, depth = end, 1
    while depth:
        start -= 1
        depth += {"}": 1, "{": -1}.get(source[start], 0)
    return start, end


def mutated(source, mutant):
    """The mutant's body on one line, so that an error's line names the mutant."""
    (start, end), span = body(source, mutant), mutant["span"]
    before, after = source[start : offset(source, span["start"])], source[offset(source, span["end"]) : end + 1]
    lines = (before + mutant["replacement"] + after).split("\n")
    return " ".join(line for line in lines if not line.strip().startswith("//"))


def weave(source, mutants):
    """The source with each mutant behind its switch."""
    by_body = collections.defaultdict(list)
    for number, mutant in mutants:
        by_body[body(source, mutant)].append((number, mutant))
    insertions = []
    for (start, end), own in by_body.items():
        # Each mutant of a function that returns an iterator has a type of its own.
        opaque = "impl " in own[0][1]["function"]["return_type"]
        left, right = ("itertools::Either::Left", "itertools::Either::Right") if opaque else ("", "")
        switches = (
            f"{{\nif crate::mutant() == {number} {{ {left}({mutated(source, mutant)}) }} // mutant {number}\n"
            f"else {{ {right}("
            for number, mutant in own
        )
        insertions += [(start, "".join(switches)), (end + 1, ")}}" * len(own))]
    for place, text in sorted(insertions, reverse=True):
        source = source[:place] + text + source[place:]
    return source


def cargo(*arguments):
    run = subprocess.run(["cargo", *arguments, *CARGO], cwd=COPY, stdout=subprocess.PIPE, text=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def blamed(message):
    """The mutants on the lines of a compiler error."""
    for span in message["spans"]:
        while span["expansion"]:
            span = span["expansion"]["span"]
        for line in (line["text"] for line in span["text"]):
            # An iterator of the wrong items is reported on its whole function.
            suspect = len(span["text"]) == 1 or "::once(Box::leak" in line
            if suspect and "// mutant " in line:
                yield int(line.rsplit(" ", 1)[1])


def build(mutants):
    """Drops the mutants that do not compile, and gives the test's binary."""
    shutil.copytree(ROOT, COPY, ignore=shutil.ignore_patterns("target", ".git"), dirs_exist_ok=True)
    library = COPY / "src" / "lib.rs"
    library.write_text("#![allow(warnings, unconditional_panic)]\n" + library.read_text() + SWITCH)
    files = {mutant["file"] for mutant in mutants.values()}
    sources = {file: (ROOT / file).read_text() for file in files}
    while True:
        for file, source in sources.items():
            (COPY / file).write_text(weave(source, [m for m in mutants.items() if m[1]["file"] == file]))
        messages = [line["message"] for line in cargo("check", "-q") if line["reason"] == "compiler-message"]
        errors = [message for message in messages if message["level"] == "error"]
        if not errors:
            built = cargo("test", "-q", "--no-run", "--test=mutants")
            return next(line["executable"] for line in built if line.get("executable"))
        unviable = {number for error in errors for number in blamed(error)}
        if not unviable:
            sys.exit("".join(error["rendered"] for error in errors))
        for number in unviable:
            del mutants[number]


def outcome(binary, number):
    environment = dict(os.environ, RUST_BACKTRACE="0", **({} if number is None else {"MUTANT": str(number)}))
    try:
        run = subprocess.run([binary], env=environment, capture_output=True, timeout=SECONDS)
    except subprocess.TimeoutExpired:
        return "timed out"
    return "caught" if run.returncode else "missed"


def main():
    listed = subprocess.run(["cargo", "mutants", "--list", "--json"], cwd=ROOT, capture_output=True, check=True)
    mutants = dict(enumerate(json.loads(listed.stdout)))
    total = len(mutants)
    binary = build(mutants)
    # A mutant may allocate without end.
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    if outcome(binary, None) != "missed":
        sys.exit("the test fails with no mutant")
    counts = collections.Counter(unviable=total - len(mutants))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for mutant, result in zip(mutants.values(), pool.map(lambda n: outcome(binary, n), mutants)):
            counts[result] += 1
            if result != "caught":
                print(f"{result}: {mutant['name']}", flush=True)
    print(f"{total} mutants:", ", ".join(f"{count} {name}" for name, count in counts.items()))


if __name__ == "__main__":
    main()
