"""The page of an audit, in headless Chromium."""

import copy
import json

import pytest
from conftest import Written
from playwright.sync_api import expect

HORNER = "horner.generic/sum-product/set/list"
PHONE = {"width": 360, "height": 700}


def laws(page):
    return page.locator("#tables .law").all_text_contents()


def report_of(cells, folder, status):
    (folder / "cells.json").write_text(json.dumps({"format": 1, "seed": 0, "results": cells}))
    return Written(folder, status, "merge", "cells.json")


def fragment(page):
    return page.evaluate("location.hash")


def search(page, query):
    page.get_by_label("Search").fill(query)
    return laws(page)


def view(page):
    """All that a reader sees of the filters and the map."""
    fields = page.evaluate("Object.fromEntries(new FormData(document.querySelector('#filters')))")
    return fields, page.locator("#shown").text_content(), page.locator("#tables").text_content()


def test_it_opens_on_the_story_and_the_errata(visit, audit):
    page = visit(audit)
    expect(page.locator("#totals")).to_contain_text(f"{len(audit.cells)} cells")
    expect(page.locator("#unexpected")).to_be_hidden()
    expect(page.locator("#story h3")).to_contain_text(["sets", "first", "Lexical", "maxima"])
    errata = {cell["law"] for cell in audit.cells.values() if cell["law"].startswith("erratum.")}
    expect(page.locator("#errata .card")).to_have_count(len(errata))
    assert sorted(laws(page)) == sorted({cell["law"] for cell in audit.cells.values()})


def test_what_is_unexpected_comes_first(visit, changed):
    page = visit(changed)
    expect(page.locator("section:visible").first).to_contain_text("algebra.union on sum-product, set")
    expect(page.locator("#baseline li").first).to_have_text("algebra.union/sum-product/set ✓ passed → ✗ refuted")
    expect(page.locator("#baseline")).to_contain_text("algebra.union/gone/set")
    expect(page.locator("#tables a.unexpected")).to_have_text("◐!")


def test_filter_open_a_cell_and_read_its_counterexample(visit, audit):
    page = visit(audit)
    page.get_by_label("Search").fill("HORNER.generic/")
    assert laws(page) == ["horner.generic"]
    square = page.locator("#tables a").first
    expect(square).to_have_text("◐")
    page.locator("[name=monad]").select_option("bag")
    expect(square).to_have_text("✓")
    page.locator("[name=monad]").select_option("set")
    page.locator("[name=shape]").select_option("tree")
    expect(square).to_have_text("✗")
    square.click()

    cell = audit.cells["horner.generic/sum-product/set/tree"]
    found = cell["counterexample"]
    dialog = page.get_by_role("dialog")
    expect(dialog.locator(".equation")).to_have_text(cell["statement"])
    expect(dialog.locator(".binding code")).to_have_text([binding["value"] for binding in found["bindings"]])
    expect(dialog.locator(".side code")).to_have_text([found["left"], found["right"]])
    tree = next(binding["tree"] for binding in found["bindings"] if "tree" in binding)
    expect(dialog.locator("svg text").last).to_have_text(tree["label"])
    expect(dialog.locator("#unmet")).to_contain_text("idempotent")
    expect(dialog.locator(".broken .step")).to_contain_text(["opt"])
    expect(dialog.locator("#replay")).to_have_text(cell["replay"])
    assert page.url.endswith(f"&monad=set&shape=tree&cell={cell['id']}")


def test_the_view_by_exercise(visit, audit):
    page = visit(audit)
    page.locator("[name=group]").select_option("exercise")
    expect(page.locator(".group th").first).to_contain_text("Exercise")
    page.locator("[name=exercise]").select_option("12")
    assert sorted(laws(page)) == sorted({cell["law"] for cell in audit.cells.values() if 12 in cell["exercises"]})
    page.get_by_label("Search").fill("no such law")
    expect(page.get_by_role("status")).to_have_text("No law matches these filters.")


def test_a_link_opens_its_cell(visit, audit):
    page = visit(audit, f"#cell={HORNER}")
    expect(page.locator("#cell-title")).to_have_text("horner.generic on sum-product, set, list")
    page.locator(".broken a").click()
    expect(page.locator("#cell-title")).to_contain_text("ex12.step-")
    page.go_back()
    expect(page.locator("#cell-title")).to_contain_text("horner.generic")
    expect(visit(audit, "#cell=%zz").locator("#cell-title")).to_have_text("This report has no cell %zz")


def test_the_keyboard_is_enough(visit, audit):
    page = visit(audit)
    page.get_by_label("Search").focus()
    page.keyboard.type("algebra.union")
    for key in ["Tab"] * 6 + ["ArrowRight", "ArrowRight", "ArrowLeft", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("#cell-title")).to_have_text("algebra.union on max-plus, list")
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(page.locator(":focus")).to_have_attribute("aria-label", "algebra.union on max-plus: passed")
    page.wait_for_url(lambda url: "cell=" not in url)
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_visible()


def test_a_narrow_screen_does_not_scroll_sideways(visit, audit):
    page = visit(audit, f"#cell={HORNER}", viewport=PHONE)
    for element in ["html", "dialog"]:
        assert page.locator(element).evaluate("element => element.scrollWidth <= element.clientWidth")


def test_light_and_dark(visit, changed):
    def background(scheme):
        colour = visit(changed, color_scheme=scheme).evaluate("getComputedStyle(document.body).backgroundColor")
        return int(colour.removeprefix("rgb(").split(",")[0])

    assert background("dark") < 64 < 192 < background("light")


def test_hostile_text_stays_text(visit, hostile):
    page = visit(hostile)
    expect(page.locator("#totals")).to_contain_text(str(2**64 - 1))
    assert laws(page) == ["hostile.text", hostile.markup, "__proto__"]
    page.locator("#tables a").first.click()
    dialog = page.get_by_role("dialog")
    expect(dialog.locator("#cell-title")).to_have_text(f"hostile.text on {hostile.markup}")
    expect(dialog.locator(".side code")).to_have_text([hostile.markup, hostile.controls])
    expect(dialog.locator("svg text")).to_have_text([hostile.controls, hostile.markup])
    expect(dialog.locator("#replay")).to_have_text(f"echo {hostile.markup}")
    assert (page.locator("img").count(), page.locator("script").count(), page.title()) == (0, 2, "Law audit")


def test_a_general_result_stands_apart_from_a_pass(visit, audit):
    page = visit(audit)
    page.get_by_label("Search").fill("horner.generic/")
    page.locator("[name=monad]").select_option("bag")
    page.locator("[name=shape]").select_option("tree")
    size = audit.cells["horner.generic/free/bag/tree"]["general"]["size"]
    expect(page.locator("#tables a.general")).to_have_text([f"∀{size}"] * 2)
    page.locator("#tables a.passed").first.click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("No counterexample in")
    dialog.locator("#cover a").click()
    expect(dialog).to_contain_text(f"Holds in every semiring, up to size {size}.")


def test_a_link_and_a_reload_give_the_same_view(visit, audit):
    page = visit(audit)
    page.get_by_label("Search").fill("Horner's rule")
    for name, value in {"monad": "set", "shape": "tree", "exercise": "12", "group": "exercise"}.items():
        page.locator(f"[name={name}]").select_option(value)
    page.get_by_label("Only laws that fail").check()
    chosen = view(page)
    assert "horner.generic" in laws(page)
    linked = visit(audit, fragment(page))
    assert view(linked) == chosen
    expect(linked.locator("#tables a").first).to_be_in_viewport()
    page.reload()
    assert view(page) == chosen


def test_back_undoes_one_filter_or_one_whole_search(visit, audit):
    page = visit(audit)
    views = [view(page)]
    page.locator("[name=monad]").select_option("set")
    views.append(view(page))
    page.get_by_label("Search").press_sequentially("a + b, or horner")
    expect(page.get_by_label("Search")).to_have_value("a + b, or horner")
    for earlier, address in [(views[1], "#monad=set"), (views[0], "")]:
        page.go_back()
        assert (view(page), fragment(page)) == (earlier, address)


def test_back_from_another_page_shows_what_the_form_says(visit, audit):
    page = visit(audit)
    page.locator("[name=monad]").select_option("set")
    chosen = view(page)
    page.goto("about:blank")
    page.go_back()
    assert view(page) == chosen


def test_a_filter_that_the_report_lacks_is_left_out(visit, changed):
    assert view(visit(changed, "#monad=queue&group=%zz&columns=-60")) == view(visit(changed))


def test_a_page_of_columns_is_in_the_address(visit, changed, tmp_path):
    cell = changed.cells["algebra.union/max-plus/set"]
    written = report_of([cell | {"id": f"algebra.union/s{n}/set", "semiring": f"s{n}"} for n in range(70)], tmp_path, 0)
    page = visit(written)
    first = view(page)
    page.get_by_label("Columns").select_option(index=1)
    expect(page.get_by_label("Columns")).to_be_focused()
    assert view(visit(written, fragment(page))) == view(page) != first


@pytest.mark.parametrize("opening", ["", f"&cell={HORNER}"], ids=["from the map", "from a link"])
@pytest.mark.parametrize("further_cells", [0, 2])
def test_closing_a_cell_leaves_no_step_behind(visit, audit, opening, further_cells):
    page = visit(audit, f"#search=horner.generic{opening}")
    if not opening:
        page.locator("#tables a").first.click()
    for place in range(further_cells):
        page.locator(".near a").nth(place).click()
    page.reload()
    page.get_by_role("button", name="Close").click()
    page.wait_for_url("**#search=horner.generic")
    expect(page.get_by_role("dialog")).to_be_hidden()
    page.go_back()
    assert page.url == "about:blank"


def test_back_closes_a_cell_and_forward_opens_it(visit, changed):
    page = visit(changed)
    page.locator("#tables a").first.click()
    page.go_back()
    expect(page.get_by_role("dialog")).to_be_hidden()
    page.go_forward()
    expect(page.get_by_role("dialog")).to_be_visible()


def test_a_link_to_a_section_scrolls_and_keeps_the_filters(visit, audit):
    page = visit(audit, "#map")
    expect(page.locator("#map h2")).to_be_in_viewport()
    page.locator("[name=monad]").select_option("set")
    page.locator("nav").get_by_text("Errata").click()
    assert fragment(page) == "#errata&monad=set"
    for shown in [page, visit(audit, fragment(page))]:
        expect(shown.locator("#errata h2")).to_be_in_viewport()
        expect(shown.locator("[name=monad]")).to_have_value("set")


# Pressing a real key from each of 2,000 squares would take minutes, so the page sends itself the keys.
UNREACHED_SQUARES = """() => {
  const squares = [...document.querySelectorAll("#tables a")];
  const reached = new Set([squares[0]]);
  for (const square of reached) {
    for (const key of ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]) {
      square.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
      if (document.activeElement.matches("#tables a")) reached.add(document.activeElement);
    }
  }
  return squares.filter((square) => !reached.has(square)).map((square) => square.title);
}"""


@pytest.mark.parametrize("filters", ["", "#failing=1"])
def test_the_arrow_keys_reach_every_square(visit, audit, filters):
    assert visit(audit, filters).evaluate(UNREACHED_SQUARES) == []


def test_the_down_key_visits_each_law_and_each_table_keeps_one_tab_stop(visit, audit):
    page = visit(audit, "#search=errata")
    page.locator("#tables a").first.focus()
    for law in laws(page):
        page.keyboard.press("End")
        expect(page.locator("tr:focus-within .law")).to_have_text(law)
        page.keyboard.press("ArrowDown")
    expect(page.locator("#tables a[tabindex='0']")).to_have_count(2)


def test_a_square_that_a_key_reaches_on_a_phone_is_not_under_the_headings(visit, audit):
    page = visit(audit, "#failing=1", viewport=PHONE)
    page.locator("#tables a").first.focus()
    is_on_top = """(square) => {
      const { x, y } = square.getBoundingClientRect();
      return document.elementFromPoint(x + 5, y + 5) === square;
    }"""
    for key in ["End"] + ["ArrowLeft"] * 9 + ["ArrowDown"] * 25 + ["ArrowUp"] * 25:
        page.keyboard.press(key)
        assert page.locator(":focus").evaluate(is_on_top), key


def test_the_search_finds_laws_by_their_names_in_words(visit, audit):
    page = visit(audit)
    every_law = laws(page)
    for query, some, none in [
        ("Horner's rule", ["horner.generic", "list.horner"], "mss.generic"),
        ("Horner’s Rule", ["horner.generic", "list.horner"], "mss.generic"),
        ("maximum segment sum", ["mss.generic", "list.mss-linear"], "horner.generic"),
        ("the scan lemma", ["scan.lemma", "list.scan-lemma"], "scan.para"),
        ("fusion", ["fold.map-fusion", "foldr.fusion"], "fold.universal"),
        ("associativity of addition", ["semiring.add-associative"], "semiring.mul-associative"),
        ("§8", ["algebra.opt", "algebra.union"], "algebra.join"),
        ("monad laws", ["monad.associative"], "idiom.map"),
        ("a⊕b = b ⊕ a", ["semiring.add-commutative"], "semiring.add-associative"),
    ]:
        found = search(page, query)
        assert set(some) <= set(found) and none not in found, query
    for query, is_wanted in [
        ("errata", lambda law: law.startswith("erratum.")),
        ("horner.*", lambda law: law.startswith("horner.")),
        ("*.union", lambda law: law.endswith(".union")),
    ]:
        assert search(page, query) == list(filter(is_wanted, every_law)), query


def test_the_search_knows_exercises_and_sections(visit, audit):
    page = visit(audit)
    for query, is_wanted in [
        ("exercise 12", lambda cell: 12 in cell["exercises"]),
        ("ex 1", lambda cell: 1 in cell["exercises"]),
        ("Ex. 3", lambda cell: 3 in cell["exercises"]),
        ("§7", lambda cell: "§7" in cell["source"]),
        ("section 2", lambda cell: "§2" in cell["source"] + cell["statement"]),
    ]:
        assert set(search(page, query)) == {cell["law"] for cell in audit.cells.values() if is_wanted(cell)}, query


def test_a_word_narrows_the_squares_only_if_the_page_says_so(visit, audit):
    page = visit(audit)
    for query in ["sum", "max", "list", "best", "idempotent"]:
        found = set(search(page, query))
        cells = sum(cell["law"] in found for cell in audit.cells.values())
        expect(page.get_by_role("status")).to_contain_text(f" {cells} cells.")
        expect(page.locator(".notice")).to_have_count(0)
    for query, cells, notices in [
        ("algebra.union on sets", 19, ["monad, so only cells on set "]),
        ("algebra.union list monad", 19, ["monad, so only cells on list "]),
        ("horner.generic max plus rose", 3, ["semiring, so only cells on max-plus ", "shape, so only cells on rose "]),
        ("algebra.union saturating", 3, ["semiring, so only cells on saturating-i8 "]),
        (HORNER, 1, [HORNER]),
    ]:
        search(page, query)
        expect(page.get_by_role("status")).to_contain_text(f"1 law, {cells} cell")
        expect(page.locator(".notice")).to_contain_text(notices)


def test_a_law_with_no_monad_says_so_under_a_monads_filter(visit, audit):
    page = visit(audit, "#monad=set")
    without = {cell["law"] for cell in audit.cells.values() if cell["monad"] is None}
    assert set(page.locator("th:has(.lacks:text-is('no monad')) .law").all_text_contents()) == without
    expect(page.locator(".notice")).to_contain_text(f"{len(without)} laws")


def test_each_erratum_says_what_is_wrong_and_right_in_the_papers_order(visit, audit):
    page = visit(audit)
    expect(page.locator("#errata h3")).to_contain_text([f"Exercise {number}:" for number in [3, 8, 8, 17, 17]])
    expect(page.locator("#errata .wrong")).to_have_count(5)
    expect(page.locator("#errata .right a")).to_have_count(5)
    page.locator("#errata .cell-link").first.click()
    page.get_by_role("dialog").locator(".right a").click()
    expect(page.locator("#cell-title")).to_have_text("list.mss-linear")


BROKEN_WORDS = """(elements) => elements.flatMap(({ firstChild: text }) =>
  [...text.data.matchAll(/\\w+/g)].filter((word) => {
    const range = new Range();
    range.setStart(text, word.index);
    range.setEnd(text, word.index + word[0].length);
    return range.getClientRects().length > 1;
  }))"""


@pytest.mark.parametrize("width", [360, 700, 1280])
def test_no_title_of_an_erratum_breaks_inside_a_word(visit, audit, width):
    page = visit(audit, viewport={"width": width, "height": 800})
    titles = page.locator("#errata h3, #errata .cell-link span:last-child")
    expect(titles).to_have_count(10)
    assert titles.evaluate_all(BROKEN_WORDS) == []


def test_a_phone_shows_that_the_table_scrolls_and_what_it_hides(visit, audit):
    page = visit(audit, "#search=horner.generic", viewport=PHONE)
    hint, shaded = page.locator("#tables .scroll-hint"), page.locator("#tables .continues")
    expect(hint).to_be_in_viewport()
    failing = page.locator("#tables a:is(.refuted, .partly)").all()
    unseen = sum(square.bounding_box()["x"] + square.bounding_box()["width"] > PHONE["width"] - 12 for square in failing)
    expect(hint).to_contain_text(f"more columns, {unseen} failures")
    expect(shaded).to_have_count(1)
    page.locator("#tables .scroll").evaluate("box => box.scrollLeft = box.scrollWidth")
    expect(shaded).to_have_count(0)
    page.set_viewport_size({"width": 1280, "height": 800})
    expect(hint).to_be_hidden()


def test_selecting_a_command_keeps_its_cell_open_and_a_click_outside_closes_it(visit, audit):
    page = visit(audit, f"#cell={HORNER}")
    command = page.locator("#replay")
    command.hover(position={"x": 200, "y": 8})
    page.mouse.down()
    page.mouse.move(5, command.bounding_box()["y"] + 8, steps=5)
    page.mouse.up()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert page.evaluate("getSelection().toString()") != ""
    page.mouse.click(5, 5)
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_a_cell_shows_which_values_do_not_matter_and_which_question_mark_failed(visit, changed, tmp_path):
    cell = copy.deepcopy(changed.cells["algebra.union/sum-product/set"])
    cell["counterexample"]["bindings"][0]["fails_for_any_value"] = True
    cell["counterexample"]["raised_at"] = "src/lib.rs:12:5"
    dialog = visit(report_of([cell], tmp_path, 1), f"#cell={cell['id']}").get_by_role("dialog")
    expect(dialog.locator(".binding .quiet")).to_have_text(["or any other value tried"])
    expect(dialog.locator(".place > *")).to_have_text(["failed ?", "src/lib.rs:12:5"])
