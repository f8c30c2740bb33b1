"""The examples in the documentation run, one after another, and their assertions hold."""

import re
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).parents[2]


def test_the_examples_run(tmp_path, monkeypatch: pytest.MonkeyPatch):
    monkeypatch.chdir(tmp_path)
    for page in ("docs/python.md", "README.md"):
        text = (REPOSITORY / page).read_text("utf-8")
        exec(compile("\n".join(re.findall(r"(?s)```python\n(.*?)```", text)), page, "exec"), {})  # noqa: S102
    assert (tmp_path / "plan.html").exists()
