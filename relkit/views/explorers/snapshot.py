"""Cut a model loose from its notebook, so that later cells cannot change what it does."""

import copy
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache, partial
from inspect import unwrap
from types import CellType, CodeType, FunctionType, MethodType, SimpleNamespace
from typing import Any

import numpy as np

_CACHED: Any = type(lru_cache(len))


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):  # an inner function or a comprehension
            yield from _names(constant)


class _Snapshot:
    """Copies functions of one namespace, with the variables, lists and arrays that they use.

    Blocks are immutable, and their identity says which parts are shared, so they are not copied.
    """

    def __init__(self, notebook: dict[str, Any]) -> None:
        self._notebook = notebook
        self._globals = {k: v for k, v in notebook.items() if k in ("__builtins__", "__name__")}
        self._copies: dict[int, Any] = {}

    def take(self, value: Any) -> Any:
        if id(value) in self._copies:
            return self._copies[id(value)]
        if isinstance(value, FunctionType):
            return self._function(value) if value.__globals__ is self._notebook else value
        if isinstance(value, partial):
            return partial(
                self.take(value.func), *self.take(value.args), **self.take(value.keywords)
            )
        if isinstance(value, MethodType):
            return MethodType(self.take(value.__func__), value.__self__)
        if isinstance(value, _CACHED):
            inner = self.take(value.__wrapped__)
            return value if inner is value.__wrapped__ else lru_cache()(inner)
        if type(value) is tuple:
            return tuple(map(self.take, value))
        if value is self._notebook or not isinstance(
            value, list | dict | set | np.ndarray | np.random.Generator | SimpleNamespace
        ):
            return value
        deep = isinstance(value, np.random.Generator)
        twin = self._copies[id(value)] = copy.deepcopy(value) if deep else copy.copy(value)
        if isinstance(twin, list):
            twin[:] = map(self.take, twin)
        elif isinstance(twin, dict):
            for key in twin:
                twin[key] = self.take(twin[key])
        return twin

    def _function(self, function: FunctionType) -> FunctionType:
        cells = function.__closure__ or ()
        new = [cell for cell in cells if id(cell) not in self._copies]
        self._copies |= {id(cell): CellType() for cell in new}
        closure = tuple(self._copies[id(cell)] for cell in cells)
        twin = FunctionType(function.__code__, self._globals, function.__name__, None, closure)
        self._copies[id(function)] = twin  # before its variables: it may call itself
        twin.__defaults__ = self.take(function.__defaults__)
        twin.__kwdefaults__ = self.take(function.__kwdefaults__)
        twin.__dict__.update(function.__dict__)
        for cell in new:
            with suppress(ValueError):  # a variable that has no value yet
                self._copies[id(cell)].cell_contents = self.take(cell.cell_contents)
        for name in _names(function.__code__):
            if name in self._notebook and name not in self._globals:
                self._globals[name] = self.take(self._notebook[name])
        return twin


def snapshot(model: Callable[..., Any]) -> Callable[..., Any]:
    """The model as it is now, whatever becomes of the variables and functions that it uses."""
    inner = unwrap(model.func if isinstance(model, partial) else model)
    return _Snapshot(getattr(inner, "__globals__", {})).take(model)
