"""pyproject.toml, environment.yml and constraints.txt tell the same story."""

import tomllib

import yaml
from course_files import ROOT
from packaging.requirements import Requirement

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
CONDA_NAMES = {"matplotlib-base": "matplotlib", "python-build": "build", "python-tzdata": "tzdata"}


def versions(lines):
    requirements = map(Requirement, lines)
    return {
        CONDA_NAMES.get(r.name, r.name): r.specifier for r in requirements if r.name != "relkit"
    }


def declared(*extras):
    return versions(PROJECT["dependencies"] + [line for name in extras for line in EXTRAS[name]])


def test_conda_users_get_the_same_packages():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    *conda, by_pip = environment["dependencies"]
    *pip, project = by_pip["pip"]
    assert project == "--editable ."
    tools = versions([f"python{PROJECT['requires-python']}", "pip"])
    assert versions(conda + pip) == declared("lab", "test") | tools


def test_every_requirement_has_an_oldest_and_a_tested_version():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    tested = versions(line for line in lines if not line.startswith("#"))
    for name, allowed in declared(*EXTRAS).items():
        assert [bound.operator for bound in allowed] == [">="], name
        (pin,) = tested[name]
        assert pin.version in allowed, name
