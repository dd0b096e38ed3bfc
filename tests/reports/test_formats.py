"""JSON, JUnit XML and Markdown, as parsers that lawcheck does not use read them."""

import copy
import json
import xml.etree.ElementTree as ElementTree

import cmarkgfm
import jsonschema
import pytest
from conftest import FIXTURES, ROOT
from junitparser import JUnitXml
from markdown_it import MarkdownIt

SCHEMA = json.loads((ROOT / "docs" / "report.schema.json").read_text(encoding="utf-8"))
RUNS = ["audit", "changed", "mixed", "hostile"]


def closed(schema):
    """The schema with no room for unknown fields, so that one it omits is noticed."""
    schema = copy.deepcopy(schema)
    for part in [schema, *schema["$defs"].values()]:
        if "properties" in part:
            part["additionalProperties"] = False
    return schema


@pytest.mark.parametrize("run", RUNS)
def test_the_schema_describes_every_field_of_real_output(run, request):
    jsonschema.validate(request.getfixturevalue(run).json, closed(SCHEMA))


def test_the_schema_takes_the_first_format_and_refuses_a_wrong_report():
    report = json.loads((FIXTURES / "format-1" / "report.json").read_text(encoding="utf-8"))
    jsonschema.validate(report, SCHEMA)
    refuted = next(cell for cell in report["results"] if cell["verdict"] == "refuted")
    refuted["counterexample"] = None
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(report, SCHEMA)


@pytest.mark.parametrize("run, failures", [("audit", 0), ("changed", 1), ("hostile", 2)])
def test_junit_has_a_case_a_cell_and_only_unmet_expectations_fail(run, failures, request):
    written = request.getfixturevalue(run)
    xml = JUnitXml.fromfile(str(written.path("xml")))
    assert (xml.tests, xml.failures, xml.errors) == (len(written.cells), failures, 0)
    cases = [case for suite in xml for case in suite]
    assert len({case.name for case in cases}) == len(cases) == len(written.cells)
    assert sum(not case.is_passed for case in cases) == failures
    for suite in xml:
        assert (suite.tests, suite.failures) == (len(list(suite)), sum(not case.is_passed for case in suite))


@pytest.mark.parametrize("run", ["audit", "changed", "hostile"])
def test_junit_has_only_what_the_schema_of_jenkins_allows(run, request):
    allowed = {
        "testsuites": ({"name", "tests", "failures", "errors"}, {"testsuite"}),
        "testsuite": ({"name", "tests", "failures", "errors", "skipped"}, {"properties", "testcase"}),
        "properties": (set(), {"property"}),
        "property": ({"name", "value"}, set()),
        "testcase": ({"name", "classname"}, {"failure", "system-out"}),
        "failure": ({"type", "message"}, set()),
        "system-out": (set(), set()),
    }
    for element in ElementTree.parse(request.getfixturevalue(run).path("xml")).iter():
        attributes, children = allowed[element.tag]
        assert set(element.attrib) <= attributes
        assert {child.tag for child in element} <= children


def test_junit_keeps_hostile_text(hostile):
    first, second = next(iter(JUnitXml.fromfile(str(hostile.path("xml")))))
    assert first.name == f"hostile.text/{hostile.markup}"
    assert second.name == f"hostile.text/{hostile.controls}"
    assert f"= {hostile.markup}\n" in first.result[0].text


def rendered(written):
    html = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(written.text("md"))
    return ElementTree.fromstring(f"<body>{html}</body>")


def rows(table):
    return [["".join(entry.itertext()) for entry in row] for row in table.iter("tr")]


def test_markdown_has_the_grid(audit):
    head, *body = rows(rendered(audit).find("table"))
    union = dict(zip(head, next(row for row in body if row[0] == "algebra.union")))
    assert (union["sum-product"], union["max-plus"], union["first-best"]) == ("s", "✓", "bs")


def test_markdown_keeps_hostile_text(hostile):
    body = rendered(hostile)
    assert not {"img", "script", "a", "em"} & {element.tag for element in body.iter()}
    changes, grid, *_ = map(rows, body.iter("table"))
    assert changes[1] == [f"hostile.text/{hostile.markup}", "passed", "refuted"]
    assert grid[0] == ["law", hostile.markup, hostile.controls, "constructor"]
    assert grid[2] == [hostile.markup, "✗", "?", ""]
    assert body.find("pre/code").text.endswith(f"replay: echo {hostile.markup}\n")


def test_markdown_makes_no_link_of_a_name_with_githubs_parser(linked):
    assert "<a " not in cmarkgfm.github_flavored_markdown_to_html(linked.text("md"))
    assert rows(rendered(linked).find("table"))[0] == ["law", *linked.names]
