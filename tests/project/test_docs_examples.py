"""Every example in the README and the docs runs. docs/contributing.md gives the conventions."""

import doctest
import re
import shlex
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from course_files import PAGES, each

import start

BLOCK = re.compile(
    r"^(?:[ ]*<!-- file: (?P<file>\S+) -->\s*\n)?"
    r"[ ]*(?P<fence>`{3,})(?P<language>\S*)\n(?P<body>.*?)^[ ]*(?P=fence)$"
    r"|^<!-- setup\n(?P<setup>.*?)^-->",
    re.MULTILINE | re.DOTALL,
)
NOT_CODE = ("text", "csv", "json", "markdown")


def run_shell(script):
    for line in script.replace("\\\n", " ").splitlines():
        words = shlex.split(line, comments=True)
        if words[:2] == ["python", "start.py"]:
            words = [word for word in words[2:] if word not in ("--oldest", "--newest")]
            # start.py has its own tests; here the command must exist, and relkit's are run.
            if not words or words[0] in (*start.TASKS, "python") or words[0].startswith("-"):
                continue
            words = ["relkit", *words]
        if words[:1] == ["relkit"]:
            if words[1] == "lab":  # serving never returns, and has the browser test
                words.append("--copy-only")
            result = subprocess.run([sys.executable, "-m", *words], capture_output=True)
            assert result.returncode == 0, f"{line}\n{result.stderr.decode(errors='replace')}"


def run_page(text, name):
    namespace = {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        part = "body" if block["setup"] is None else "setup"
        code, line = textwrap.dedent(block[part]), text.count("\n", 0, block.start(part))
        if block["file"]:
            Path(block["file"]).parent.mkdir(parents=True, exist_ok=True)
            Path(block["file"]).write_text(code, encoding="utf-8")
        elif part == "setup" or block["language"] == "python":
            exec(compile("\n" * line + code, name, "exec"), namespace)
        elif block["language"] == "pycon":
            test = doctest.DocTestParser().get_doctest(code, namespace, name, name, line)
            flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            result = doctest.DocTestRunner(verbose=False, optionflags=flags).run(
                test, clear_globs=False
            )
            assert result.attempted and not result.failed, f"{name}, line {line}"
            namespace.update(test.globs)
        elif block["language"] in ("sh", "bash"):
            run_shell(code)
        else:
            assert block["language"] in NOT_CODE, f"{name}, line {line}: name the block's language"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@each(PAGES)
def test_the_examples_run(path):
    run_page(path.read_text(encoding="utf-8"), str(path))


@pytest.mark.parametrize(
    "page",
    [
        "```python\nassert 1 == 2\n```",
        "```python\nx = 1\n```\n```pycon\n>>> x\n2\n```",
        "1. In a list:\n\n   ```sh\n   relkit asign hw1\n   ```",
        "```sh\npython start.py tset\n```",
        "```\nx = 1\n```",
    ],
)
def test_a_broken_example_is_caught(page):
    with pytest.raises(AssertionError):
        run_page(page, "page.md")
