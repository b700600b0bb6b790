"""The built-in problems, one file a lesson, and the loading of an instructor's own.

A file named `lesson_NN.py` in this folder is found by itself. It lists its problems in `PROBLEMS`.
"""

import pkgutil
import runpy
import traceback
from importlib import import_module
from pathlib import Path

from relkit.course.problems import Problem


def lessons() -> list[int]:
    """The numbers of the lessons that have problems."""
    names = (module.name for module in pkgutil.iter_modules(__path__))
    return sorted(int(name.removeprefix("lesson_")) for name in names if name.startswith("lesson_"))


def problems(lesson: int | None = None) -> dict[str, Problem]:
    """The problems of one lesson, or of all, by ID and in course order.

    >>> list(problems(lesson=1))[:2]
    ['1.1', '1.2']
    """
    known = lessons()
    if lesson is not None and (not isinstance(lesson, int) or lesson not in known):
        raise ValueError(f"lesson must be a number from {known[0]} to {known[-1]}, got {lesson!r}")
    return {
        problem.id: problem
        for number in (known if lesson is None else [lesson])
        for problem in import_module(f"{__name__}.lesson_{number:02}").PROBLEMS
    }


def load(path: str | Path) -> dict[str, Problem]:
    """Run an instructor's Python file and collect the problems it names, alone or in lists."""
    path = Path(path)
    if not path.is_file():
        raise ValueError(f"there is no file of problems at {path}")
    try:
        names = runpy.run_path(str(path))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        raise ValueError(f"{path}{f', line {lines[-1]}' if lines else ''}: {error}") from error
    found: dict[str, Problem] = {}
    for value in names.values():
        for item in value if isinstance(value, list | tuple) else [value]:
            if isinstance(item, Problem) and found.setdefault(item.id, item) is not item:
                raise ValueError(f"{path}: two problems have the ID {item.id}")
    if not found:
        raise ValueError(f"{path} holds no problems: list them as PROBLEMS = [Problem(...), ...]")
    return found
