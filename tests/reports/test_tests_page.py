"""The page of a test run, and its Markdown and JUnit, from saved results that `merge` joins."""

import json

import pytest
from conftest import FIXTURES, Written
from junitparser import JUnitXml
from playwright.sync_api import expect

LONG_VALUE = str(list(range(300)))
LONG_PANIC = "\n".join(f"line {number}" for number in range(20))
KNOWN = {"expected": "fails", "because": "a known failure"}


def result(test, verdict, law="ord.min", **fields):
    """The result of one law, as the test named `test` saves it."""
    found = {"bindings": [{"name": "a", "value": "7"}], "left": "7", "right": "0"}
    failure = {"counterexample": found, "replay": ".seed(0)"} if verdict in ("refuted", "panicked") else {}
    return {
        "id": law,
        "law": law,
        "subject": "Price",
        "statement": "a.min(b) ≤ a",
        "source": "std::cmp",
        "exercises": [],
        "verdict": verdict,
        "expected": "holds",
        "cases": 100,
        "test": {"name": test, "file": "src/lib.rs", "line": 12, "binary": "shop"},
        "command": f"LAWCHECK_SEED=0 LAWCHECK_ONLY={law} cargo test -p shop --lib -- --exact {test}",
    } | failure | fields


def merged(folder, results, baseline=None):
    """A failing run. `baseline` has a verdict for each id."""
    (folder / "run.json").write_text(json.dumps({"format": 1, "seed": 0, "results": results}))
    if baseline is None:
        return Written(folder, 1, "merge", "run.json")
    (folder / "old.baseline").write_text(json.dumps({"format": 1, "verdicts": baseline}))
    return Written(folder, 1, "merge", "run.json", "--baseline=old.baseline")


@pytest.fixture(scope="module")
def against_baseline(tmp_path_factory):
    """A test for each way in which a law can stand to its baseline."""
    pairs = [
        ("passed", result("broke", "refuted")),
        (None, result("born_broken", "refuted")),
        ("panicked", result("panics_again", "panicked")),
        ("refuted", result("mended", "passed")),
        ("refuted", result("half_mended", "passed")),
        ("refuted", result("half_mended", "refuted", law="ord.max")),
        ("refuted", result("fails_again", "refuted")),
        ("panicked", result("panics_no_more", "refuted")),
        ("inconclusive", result("unsure_again", "inconclusive")),
        ("refuted", result("known", "refuted", **KNOWN)),
        ("passed", result("weak", "passed", weak=True, note="A weak pass.")),
        ("passed", result("passes", "proved")),
    ]
    baseline = {f"shop::{law['test']['name']}/{law['law']}/Price": before for before, law in pairs if before}
    return merged(tmp_path_factory.mktemp("baseline"), [law for _, law in pairs], baseline)


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """300 tests of three laws each. Every tenth test fails, and all are new to the baseline."""
    results = [
        result(f"orders::tests::case_{number:03}", "refuted" if number % 10 == 0 and law != "ord.clamp" else "passed", law)
        for number in range(300)
        for law in ["ord.min", "ord.max", "ord.clamp"]
    ]
    return merged(tmp_path_factory.mktemp("large"), results, {"shop::gone/ord.min/Price": "passed"})


@pytest.fixture(scope="module")
def lengthy(tmp_path_factory):
    """Failures whose texts are too long to show at once."""
    bindings = [{"name": "xs", "value": LONG_VALUE}, {"name": "n", "value": "1"}]
    results = [
        result("long", "refuted", counterexample={"bindings": bindings, "left": LONG_VALUE, "right": "[]"}),
        result("loud", "panicked", counterexample={"bindings": [], "left": "", "right": "", "panic": LONG_PANIC}),
    ]
    return merged(tmp_path_factory.mktemp("lengthy"), results)


def groups(page):
    """The names of the tests under each heading, in the order of the page."""
    found = []
    for heading in page.locator("main :is(h2, h3)").all():
        if heading.get_attribute("id"):
            found.append((heading.text_content(), []))
        else:
            found[-1][1].append(heading.text_content())
    return found


def test_each_group_is_named_for_what_it_is_and_the_changes_follow_the_failures(visit, against_baseline):
    page = visit(against_baseline)
    assert groups(page) == [
        ("Newly failing tests", ["born_broken", "broke"]),
        ("Failing tests", ["panics_again"]),
        ("Tests with mended laws", ["half_mended", "mended"]),
        ("Tests that still fail, as in the baseline", ["fails_again", "panics_no_more", "unsure_again"]),
        ("Against the baseline", []),
        ("Tests with known failures", ["known"]),
        ("Tests with weak passes", ["weak"]),
        ("Passing tests", ["passes"]),
    ]
    expect(page.locator("nav li", has_text="half_mended")).to_contain_text("1 of 2 mended, 1 still failing")
    expect(page.locator(".changes li").first).to_be_visible()


def test_a_known_failure_is_neither_passing_nor_failing_without_a_baseline(visit, tmp_path):
    results = [result("broke", "refuted"), result("mended", "passed", **KNOWN), result("known", "refuted", **KNOWN)]
    assert groups(visit(merged(tmp_path, results))) == [
        ("Failing tests", ["broke"]),
        ("Tests with mended laws", ["mended"]),
        ("Tests with known failures", ["known"]),
    ]


def test_markdown_and_junit_name_each_standing(against_baseline):
    markdown = against_baseline.text("md")
    suites = {suite.name: suite for suite in JUnitXml.fromfile(str(against_baseline.path("xml")))}
    for test, label, standing in [
        ("broke", "newly refuted", "newly failing"),
        ("mended", "mended", "mended"),
        ("fails_again", "still failing", "still failing"),
        ("known", "known failure", "known failure"),
    ]:
        assert f"| `shop::{test}` | `src/lib.rs:12` | **{label}:** `ord.min` |" in markdown
        assert [field.name for field in suites[f"shop::{test}"].properties()] == ["seed", standing]
    still_failing, known = markdown.split("## Still failing, as in the baseline")[1].split("## Expected failures")
    assert "test: fails_again" in still_failing and "test: known" in known


def test_the_first_screen_of_300_tests_names_each_failing_one(visit, large):
    page = visit(large, viewport={"width": 1280, "height": 720})
    entries = page.locator("nav li")
    expect(entries).to_have_text([f"shop::orders::tests::case_{number:03} 2 of 3 newly failing" for number in range(0, 300, 10)])
    expect(page.locator("nav p")).to_contain_text(["Newly failing tests: 30", "900 new", "Passing tests: 270"])
    expect(page.locator("nav")).to_be_in_viewport(ratio=1)
    entries.last.get_by_role("link").focus()
    page.keyboard.press("Enter")
    expect(page.locator(":target h3")).to_have_text("orders::tests::case_290")
    expect(page.locator(":target pre").first).to_be_in_viewport()
    page.go_back()
    expect(entries.first).to_be_in_viewport()


def test_a_long_list_of_changes_is_folded_and_links_to_its_laws_without_javascript(visit, large):
    page = visit(large, java_script_enabled=False)
    expect(page.get_by_role("button")).to_have_count(0)
    link = page.locator(".changes a", has_text="case_123/ord.max")
    expect(link).to_be_hidden()
    page.get_by_text("900 new laws").click()
    link.click()
    expect(page.locator(":target pre")).to_be_in_viewport()
    expect(page.locator("details:has(> :target) > summary")).to_be_in_viewport()
    expect(page.locator("section:has(:target) h3")).to_have_text("orders::tests::case_123")


def test_a_button_copies_each_command(visit, lengthy):
    page = visit(lengthy, permissions=["clipboard-read", "clipboard-write"])
    for field in ["replay", "command"]:
        button = page.locator(".copyable", has=page.get_by_text(field, exact=True)).first.get_by_role("button")
        button.press("Enter")
        expect(button).to_have_text("Copied")
        assert page.evaluate("navigator.clipboard.readText()") == lengthy.json["results"][0][field]


def test_a_long_value_opens_whole(visit, lengthy):
    page = visit(lengthy, java_script_enabled=False)
    assert LONG_VALUE not in page.locator("main").inner_text()
    summaries = page.locator(".whole summary")
    expect(summaries).to_contain_text(["All of xs", "All of the left side", "All of the panic"])
    for summary in summaries.all():
        summary.click()
    assert page.locator(".whole code:visible").all_text_contents() == [LONG_VALUE, LONG_VALUE, LONG_PANIC]


def test_a_narrow_screen_does_not_scroll_sideways(visit, large, lengthy):
    for run in [large, lengthy]:
        page = visit(run, viewport={"width": 360, "height": 700})
        page.locator("details").evaluate_all("all => all.forEach((details) => (details.open = true))")
        assert page.locator("html").evaluate("element => element.scrollWidth <= element.clientWidth")


def test_hostile_names_stay_text_and_their_links_work(visit, tmp_path):
    markup = json.loads((FIXTURES / "hostile.json").read_text(encoding="utf-8"))["results"][0]["statement"]
    names = [markup, markup.replace("<", ">"), "जोड़ 100%"]
    found = {"bindings": [{"name": markup, "value": markup * 9}], "left": markup, "right": ""}
    page = visit(merged(tmp_path, [result(name, "refuted", markup, counterexample=found) for name in names], {}))
    for name in names:
        page.locator("nav").get_by_text(f"shop::{name}", exact=True).click()
        expect(page.locator(":target h3")).to_have_text(name)
        page.locator(".changes a", has_text=f"shop::{name}/").click()
        expect(page.locator("section:has(:target) h3")).to_have_text(name)
    assert (page.locator("img").count(), page.locator("script").count(), page.title()) == (0, 1, "Laws")
