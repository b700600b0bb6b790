"""What every test shares: a Jupyter that ignores the user's own set-up, and a browser."""

import os
import shutil
import tempfile
from pathlib import Path

import pytest

IN_CI = os.environ.get("CI", "").lower() not in ("", "0", "false")
BROWSER_NAMES = ("chromium", "google-chrome", "chromium-browser", "chrome")
BROWSER_PLACES = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    os.path.expandvars(r"%ProgramFiles%\Google\Chrome\Application\chrome.exe"),
)
JUPYTER_FOLDERS = (
    "IPYTHONDIR",
    "JUPYTER_CONFIG_DIR",
    "JUPYTER_DATA_DIR",
    "JUPYTER_RUNTIME_DIR",
    "JUPYTERLAB_SETTINGS_DIR",
    "JUPYTERLAB_WORKSPACES_DIR",
)


def pytest_configure(config):
    home = Path(tempfile.mkdtemp(prefix="relkit-tests-"))
    patch = pytest.MonkeyPatch()
    for variable in JUPYTER_FOLDERS:
        (home / variable).mkdir()
        patch.setenv(variable, str(home / variable))
    config.add_cleanup(lambda: shutil.rmtree(home, ignore_errors=True))
    config.add_cleanup(patch.undo)


def pytest_runtest_setup(item):
    if item.get_closest_marker("install") and not (
        IN_CI or "install" in item.config.option.markexpr
    ):
        pytest.skip("installs from the network: run with -m install")


@pytest.fixture(scope="session")
def missing():
    """Call with a reason when a tool is absent: the test skips, but in CI it fails."""
    return pytest.fail if IN_CI else pytest.skip


@pytest.fixture(scope="module")
def browser(missing):
    """Headless Chromium, driven by Playwright."""
    from playwright.sync_api import sync_playwright

    candidates = (os.environ.get("CHROMIUM", ""), *BROWSER_NAMES, *BROWSER_PLACES)
    executable = next(filter(None, map(shutil.which, candidates)), None)
    if executable is None:
        missing("no Chromium or Chrome was found: install one, or set CHROMIUM to its path")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=executable, args=["--disable-gpu", "--disable-quic"]
        )
        yield chromium
        chromium.close()
