"""Reports that the real binary writes, for other people's parsers and a browser to read."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from browser import chromium

ROOT = Path(__file__).resolve().parents[2]
FIXTURES = ROOT / "tests" / "fixtures"


class Written:
    """One run, in every format."""

    def __init__(self, folder, status, *arguments):
        self.folder = folder
        outputs = [f"--output=report.{extension}" for extension in ("json", "html", "md", "xml")]
        binary = os.environ.get("LAWCHECK", ROOT / "target" / "release" / "lawcheck")
        run = subprocess.run([Path(binary).resolve(), *arguments, *outputs], cwd=folder, capture_output=True, text=True)
        assert run.returncode == status, run.stderr
        self.json = json.loads(self.text("json"))
        self.cells = {cell["id"]: cell for cell in self.json["results"]}

    def path(self, extension):
        return self.folder / f"report.{extension}"

    def text(self, extension):
        return self.path(extension).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def visit(browser):
    """Opens a report. The test fails if the page logs an error or asks for any other file."""
    faults = []

    def open_page(written, fragment="", **options):
        page = browser.new_page(**options)
        address = written.path("html").as_uri()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        page.goto(address + fragment)
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def audit(tmp_path_factory):
    """The default audit."""
    return Written(tmp_path_factory.mktemp("audit"), 0, "audit")


@pytest.fixture(scope="session")
def changed(tmp_path_factory):
    """The only shard of a run in which one cell differs from its baseline."""
    folder = tmp_path_factory.mktemp("changed")
    verdicts = {"algebra.union/sum-product/set": "passed", "algebra.union/gone/set": "passed"}
    (folder / "old.baseline").write_text(json.dumps({"format": 1, "verdicts": verdicts}))
    return Written(folder, 1, "audit", "--law=algebra.union", "--baseline=old.baseline", "--shard=1/1")


@pytest.fixture(scope="session")
def mixed(tmp_path_factory):
    """Two runs on the listed semirings, merged though their seeds and budgets differ."""
    runs = [["--law=algebra.union", "--seed=1"], ["--law=algebra.opt", "--cases=50"]]
    parts = [Written(tmp_path_factory.mktemp("part"), 0, "audit", "--all-semirings=2", *run) for run in runs]
    return Written(tmp_path_factory.mktemp("mixed"), 0, "merge", *(part.path("json") for part in parts))


@pytest.fixture(scope="session")
def linked(tmp_path_factory):
    """Structures whose names are addresses."""
    folder = tmp_path_factory.mktemp("linked")
    text = (ROOT / "examples" / "structures" / "ambiguity.toml").read_text(encoding="utf-8")
    names = ["see https://example.com/a_b", "www.example.com", "a@example.com", "`|\\ftp://example.com|a@example.com"]
    for number, name in enumerate(names):
        (folder / f"{number}.toml").write_text(text.replace('"ambiguity"', json.dumps(name)), encoding="utf-8")
    (folder / "empty.baseline").write_text('{"format": 1, "verdicts": {}}')
    files = [f"--structure={number}.toml" for number in range(len(names))]
    written = Written(folder, 0, "audit", "--law=algebra.union", "--baseline=empty.baseline", *files)
    written.names = names
    return written


@pytest.fixture(scope="session")
def hostile(tmp_path_factory):
    """A report with markup or control characters in every text."""
    written = Written(tmp_path_factory.mktemp("hostile"), 1, "merge", FIXTURES / "hostile.json")
    written.markup = written.json["results"][0]["statement"]
    written.controls = r"\u{1b}[31mred\u{7}\u{0}\r\n\u{202e}\u{ffff}"
    assert all(part in written.markup for part in ["</script>", "|", "```", "]]>", '"', "'"])
    return written
