"""Each kind of target in both layouts of cargo's build folder, and tests that run again."""

import json
import shutil

import jsonschema
import pytest
from conftest import ROOT, Written
from test_formats import SCHEMA, closed
from test_test_run import shell

FEATURES = "--no-default-features --features wrong"
NEW_LAYOUT = {
    "RUSTC_BOOTSTRAP": "1",
    "CARGO_UNSTABLE_BUILD_DIR_NEW_LAYOUT": "true",
    "CARGO_TARGET_DIR": str(ROOT / "target" / "new-layout"),
    # This layout needs a build of its own, and these laws need no optimising.
    "CARGO_PROFILE_DEV_OPT_LEVEL": "0",
}


@pytest.fixture
def package(tmp_path):
    """A copy of the fixture, inside a workspace that excludes it."""
    (tmp_path / "Cargo.toml").write_text('[workspace]\nexclude = ["tea-shop"]\n')
    folder = tmp_path / "tea-shop"
    shutil.copytree(ROOT / "fixtures" / "targets", folder)
    shutil.copytree(ROOT / "fixtures" / ".cargo", folder / ".cargo")
    shutil.copy(ROOT / "Cargo.lock", folder)
    edit(folder / "Cargo.toml", '"../.."', json.dumps(str(ROOT)))
    return folder


def edit(file, old, new):
    file.write_text(file.read_text().replace(old, new))


def run(command, package, variables=None, folder="target/laws"):
    ran = shell(command, package, {"LAWCHECK_REPORT": folder} | (variables or {}))
    assert "could not compile" not in ran.stderr, ran.stderr


def merged(package, status, folder="target/laws"):
    return Written(package, status, "merge", folder)


def failures(written):
    return [result for result in written.json["results"] if result["counterexample"]]


def names(written):
    return [result["test"]["name"] for result in written.json["results"]]


@pytest.mark.parametrize("edition, layout", [("2021", {}), ("2024", NEW_LAYOUT)], ids=["old layout", "new layout"])
def test_each_command_gives_the_same_counterexample(package, edition, layout):
    edit(package / "Cargo.toml", "2021", edition)
    run(f"cargo test --no-fail-fast {FEATURES}", package, layout)
    run(f"cargo run --example price-list {FEATURES}", package, layout)
    failed = failures(merged(package, 1))
    assert sorted(failure["command"].partition("LAWCHECK_ONLY=below ")[2] for failure in failed) == [
        f"cargo run --example price-list {FEATURES}",
        f"cargo test --bin tea-shop {FEATURES} -- --exact unit",
        f"cargo test --doc {FEATURES}",
        f"cargo test --doc {FEATURES}",
        f"cargo test --example price-list {FEATURES} -- --exact example",
        f"cargo test --lib {FEATURES} -- --exact unit",
        f"cargo test --test orders {FEATURES} -- --exact 'मूल्य'",
    ]
    for number, command in enumerate({failure["command"] for failure in failed}):
        run(command, package, layout, folder=f"again/{number}")
        again = failures(merged(package, 1, f"again/{number}"))
        expected = [failure for failure in failed if failure["command"] == command]
        assert [failure["counterexample"] for failure in again] == [failure["counterexample"] for failure in expected]


@pytest.mark.parametrize("edition, starts", [("2021", [3, 8, 13]), ("2024", [3, 8, 13, 20, 27])])
def test_every_doctest_keeps_its_result_and_its_place(package, edition, starts):
    edit(package / "Cargo.toml", "2021", edition)
    run(f"cargo test --doc {FEATURES}", package)
    written = merged(package, 1)
    assert sorted(result["verdict"] for result in written.json["results"]) == ["panicked", *["proved"] * 3, "refuted"]
    assert {f"src/lib.rs:{line}" for line in starts} <= set(names(written))
    assert "doctest_bundle" not in written.text("json")

    edit(package / "src" / "lib.rs", "/// The first doctest", "/// This line moves them all.\n/// The first doctest")
    edit(package / "src" / "lib.rs", "700", "1_000")
    run(f"cargo test --doc {FEATURES}", package)
    assert len(merged(package, 0).json["results"]) == 5


def test_a_pass_of_an_earlier_run_is_not_shown_as_this_runs(package):
    run("cargo test --test orders", package)
    for file in (package / "target" / "laws").iterdir():
        jsonschema.validate(json.loads(file.read_text()), closed(SCHEMA))

    run("cargo test --test orders without", package)
    filtered = merged(package, 0)
    assert names(filtered) == ["with_set_up", "without_set_up"]
    assert [result.get("from_earlier_run") for result in filtered.json["results"]] == [True, None]

    run("cargo test --test orders", package, {"BREAK_SET_UP": "1"})
    repeated = merged(package, 0)
    assert names(repeated) == ["without_set_up"]
    for extension in ["json", "md", "html", "xml"]:
        assert "tea-shop::orders::with_set_up" in repeated.text(extension)
    for written in [filtered, repeated]:
        jsonschema.validate(written.json, closed(SCHEMA))


def test_a_rebuilt_test_that_saves_nothing_loses_its_old_pass(package):
    run("cargo test --test orders", package)
    run("cargo test --lib", package)
    edit(package / "tests" / "orders.rs", "    law!", "    assert!(false);\n    law!")
    run("cargo test --test orders", package)
    assert names(merged(package, 0)) == ["unit"]
