"""One report of a whole `cargo test`, in a workspace of two crates."""

import json
import os
import shutil
import subprocess

import jsonschema
import pytest
from browser import chromium
from conftest import ROOT, Written
from junitparser import JUnitXml
from playwright.sync_api import expect
from test_formats import SCHEMA, closed

VARIABLES = {"LAWCHECK_REPORT": "target/laws", "LAWCHECK_SEED": "11", "LAWCHECK_EFFORT": "3"}
RUNNERS = {
    "libtest": "cargo test --all-features --no-fail-fast",
    "isolated": "LAWCHECK_ISOLATE=1 cargo test --all-features --no-fail-fast",
    "nextest": "cargo nextest run --all-features --no-fail-fast",
}
LAWS_OF_TEST = {
    "money::tests::adds": 4,
    "money::tests::greatest::semigroup_associative": 1,
    "money::tests::greatest::semigroup_commutative": 1,
    "money::tests::greatest::semigroup_idempotent": 1,
    "money::tests::prices_sort": 17,
    "money::tests::short_lists": 1,
    "shop-front::check_out::discounts": 1,
    "shop-front::check_out::rare": 2,
    "shop-front::tests::adds": 2,
}


def shell(command, folder, variables):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("LAWCHECK_")}
    own = {"CARGO_TARGET_DIR": str(ROOT / "target" / "fixtures"), "RUST_BACKTRACE": "0"}
    return subprocess.run(["sh", "-c", command], cwd=folder, env=inherited | own | variables, capture_output=True, text=True)


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    folder = tmp_path_factory.mktemp("user") / "workspace"
    shutil.copytree(ROOT / "fixtures" / "workspace", folder)
    shutil.copytree(ROOT / "fixtures" / ".cargo", folder / ".cargo")
    shutil.copy(ROOT / "Cargo.lock", folder)
    manifest = folder / "Cargo.toml"
    manifest.write_text(manifest.read_text().replace('"../.."', json.dumps(str(ROOT))))
    return folder


@pytest.fixture(scope="module", params=RUNNERS)
def run(request, workspace, tmp_path_factory):
    """Every runner writes to the same folder, so each must replace the results of the one before."""
    if request.param == "nextest" and not shutil.which("cargo-nextest"):
        pytest.skip("cargo-nextest is not installed")
    tested = shell(RUNNERS[request.param], workspace, VARIABLES)
    assert tested.returncode in (100, 101) and "could not compile" not in tested.stderr, tested.stderr
    return Written(tmp_path_factory.mktemp("merged"), 1, "merge", workspace / "target" / "laws")


def test_junit_has_every_law_once(run):
    suites = {suite.name: [case.name for case in suite] for suite in JUnitXml.fromfile(str(run.path("xml")))}
    assert {name: len(set(cases)) for name, cases in suites.items()} == LAWS_OF_TEST
    assert sum(map(len, suites.values())) == len(run.json["results"])
    assert 'name="weak pass"' in run.text("xml")


def test_each_result_has_its_test_and_fits_the_schema(run, workspace):
    jsonschema.validate(run.json, closed(SCHEMA))
    for result in run.json["results"]:
        test = result["test"]
        line = (workspace / test["file"]).read_text().splitlines()[test["line"] - 1]
        assert ".assert()" in line or "law_tests!" in line
        assert "#" not in result["subject"]


def test_each_command_gives_the_same_counterexample(run, workspace, tmp_path):
    failures = [result for result in run.json["results"] if result["counterexample"]]
    assert len(failures) == 5
    for number, failure in enumerate(failures):
        package, folder = failure["test"]["file"].split("/")[0], tmp_path / str(number)
        replayed = shell(failure["command"], workspace / package, {"LAWCHECK_REPORT": str(folder)})
        assert failure["command"] in replayed.stdout
        [file] = folder.iterdir()
        [again] = json.loads(file.read_text())["results"]
        assert (again["law"], again["counterexample"]) == (failure["law"], failure["counterexample"])


def test_the_page_opens_on_one_counterexample_for_each_fault(run):
    with chromium() as browser:
        page = browser.new_page()
        page.goto(run.path("html").as_uri())
        expect(page.locator("h2")).to_have_text(["Failing tests", "Tests with weak passes", "Passing tests"])
        expect(page.locator("section")).to_have_count(len(LAWS_OF_TEST))
        expect(page.locator("details.law")).to_have_count(sum(LAWS_OF_TEST.values()))
        expect(page.locator(".failed details[open]")).to_have_count(3)
        sizes = page.locator("details[open] .charts table", has_text="Cases by the size of")
        expect(sizes.locator(".bar[style='width:100%']")).to_have_count(1)
        expect(page.locator("main")).to_contain_text("it's <b>rare</b> & $odd on u64")
