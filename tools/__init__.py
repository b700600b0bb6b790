"""Maintainers' commands. They work on the repository and are not part of the package."""
