"""A private JupyterLab on loopback, with one notebook running in Chromium."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat

_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def _server(folder: Path) -> Iterator[tuple[str, str]]:
    token = secrets.token_hex(16)
    places = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTERLAB_WORKSPACES_DIR")
    environment = os.environ | dict.fromkeys(places, str(folder / ".jupyter"))
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.expose_app_in_browser=True",
    ]
    server = subprocess.Popen(
        command, cwd=folder, env=environment | {"JUPYTER_TOKEN": token}, stderr=subprocess.DEVNULL
    )
    try:
        for _ in range(600):
            for file in folder.glob(".jupyter/jpserver-*.json"):
                if text := file.read_text(encoding="utf-8"):
                    yield json.loads(text)["url"], token
                    return
            time.sleep(0.1)
        raise RuntimeError("JupyterLab did not start within a minute")
    finally:
        server.terminate()
        server.wait()


@contextmanager
def open_notebook(cells: list[str]) -> Iterator[Any]:
    """A Playwright page on which these cells are running."""
    from playwright.sync_api import sync_playwright

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, Path(folder, "sliders.ipynb"))
        with _server(Path(folder)) as (url, token), sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium(), args=_QUIET)
            page = browser.new_page(viewport={"width": 1400, "height": 1100})
            page.set_default_timeout(120_000)
            page.goto(f"{url}lab/tree/sliders.ipynb?token={token}")
            page.wait_for_function(
                "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
                " === 'idle'"
            )
            page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
            yield page
            browser.close()
