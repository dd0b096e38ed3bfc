"""Reports that the real binary writes, for other people's parsers and a browser to read."""

import json
import os
import subprocess
from pathlib import Path

import pytest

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
def hostile(tmp_path_factory):
    """A report with markup or control characters in every text."""
    written = Written(tmp_path_factory.mktemp("hostile"), 1, "merge", FIXTURES / "hostile.json")
    written.markup = written.json["results"][0]["statement"]
    written.controls = r"\u{1b}[31mred\u{7}\u{0}\r\n\u{202e}\u{ffff}"
    assert all(part in written.markup for part in ["</script>", "|", "```", "]]>", '"', "'"])
    return written
