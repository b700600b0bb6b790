"""Build the book. Any warning, a dead link included, is an error."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

from tools.book.pages import ROOT, write_pages

DEFAULT = ROOT / "build" / "book"


def main() -> int:
    parser = argparse.ArgumentParser(prog="python start.py book", description=__doc__)
    parser.add_argument(
        "folder", nargs="?", type=Path, help="an empty folder (default: build/book)"
    )
    folder = (parser.parse_args().folder or DEFAULT).resolve()
    if folder == DEFAULT:
        shutil.rmtree(folder, ignore_errors=True)  # or a renamed lesson would live on
    elif folder.exists() and (folder.is_file() or any(folder.iterdir())):
        parser.error(f"{folder} is not an empty folder")

    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source").resolve(), Path(scratch, "site").resolve()
        write_pages(source)
        options = ["-W", "--keep-going", "-q", "-c", str(Path(__file__).parent)]
        status = build_main([*options, "-d", str(site.with_name("cache")), str(source), str(site)])
        if status == 0:
            shutil.copytree(site, folder, dirs_exist_ok=True)
            print(f"The book is at {folder / 'index.html'}")
    return status


if __name__ == "__main__":
    sys.exit(main())
