"""Sliders that drive a plot."""

import inspect
from collections.abc import Callable
from typing import Any

from relkit.views.explorers.controls import Dashboard, control
from relkit.views.explorers.sliders import slider
from relkit.views.explorers.snapshot import snapshot
from relkit.views.plots import Plot
from relkit.views.plots.screen import Screen

__all__ = ["Explorer", "explore", "live", "slider"]

_WIDGET = "application/vnd.jupyter.widget-view+json"
_explorers: list["Explorer"] = []


def live() -> list["Explorer"]:
    """Every explorer made in this process, oldest first, so that a test can move its controls."""
    return list(_explorers)


class Explorer:
    """A model, its controls, and the picture and read-out for their present values.

    `problem` is the sentence on show while the model refuses those values, and otherwise None.
    """

    def __init__(self, model: Callable[..., Any], settings: dict[str, Any]) -> None:
        self.model = snapshot(model)
        self._controls = {name: control(name, setting) for name, setting in settings.items()}
        self.controls = {name: c.widget for name, c in self._controls.items()}
        self._dashboard = Dashboard(list(self._controls.values()))
        self._screen = Screen()
        self._resetting = False
        self.readout = ""
        self.problem: str | None = None

        self._first = self._update()
        lines = [f"Explorer: {self._first.alt}" if self._first else "Explorer"]
        lines += ["Start: " + "; ".join(c.summary for c in self._controls.values())]
        self._summary = "\n".join([*lines, self.readout]).strip()
        for widget in self.controls.values():
            widget.observe(self._moved, "value")
        self._dashboard.reset.on_click(lambda _: self.reset())

    @property
    def values(self) -> dict[str, Any]:
        return {name: widget.value for name, widget in self.controls.items()}

    @property
    def picture(self) -> bytes:
        """The PNG on show."""
        return bytes(self._dashboard.image.value)

    def choices(self, name: str) -> tuple[Any, ...]:
        """Every value that a control can take."""
        return self._controls[name].choices

    def ends(self, name: str) -> tuple[Any, Any]:
        return self.choices(name)[0], self.choices(name)[-1]

    def reset(self) -> None:
        """Return the controls and the axes to where they started, in one redraw."""
        self._resetting = True
        try:
            for c in self._controls.values():
                c.widget.value = c.start
        finally:
            self._resetting = False
        self._screen = Screen()
        self._update()

    def _moved(self, _: Any) -> None:
        # No queue builds up: the browser holds back a control's newest value, and drops the ones
        # before it, until the kernel has dealt with the last.
        if not self._resetting:
            self._update()

    def _update(self) -> Plot | None:
        try:
            plot, self.readout = _plot_and_readout(self.model(**self.values))
            picture = self._screen.show(plot.panels)
        except ValueError as error:
            self._refuse(f"These settings do not work: {str(error).rstrip('.')}.")
            return None
        except Exception as error:  # Jupyter hides the traceback of a callback in its log
            self._refuse(f"The model stopped with {type(error).__name__}: {error}")
            raise
        self.problem = None
        self._dashboard.image.value = picture
        self._dashboard.say(self.readout)
        self._dashboard.describe(plot.alt)
        return plot

    def _refuse(self, sentence: str) -> None:
        self.problem = self.readout = sentence
        self._dashboard.image.value = self._screen.blank()  # the old curves would mislead
        self._dashboard.say(sentence, problem=True)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The widget, and for readers without a kernel the starting picture and read-out."""
        data, metadata = self._first._repr_mimebundle_() if self._first else ({}, {})
        view = {"version_major": 2, "version_minor": 0, "model_id": self._dashboard.box.model_id}
        return data | {"text/plain": repr(self), _WIDGET: view}, metadata

    def __repr__(self) -> str:
        return self._summary


def _plot_and_readout(result: Any) -> tuple[Plot, str]:
    match result:
        case Plot():
            return result, ""
        case (Plot() as plot, *lines) if all(isinstance(line, str) for line in lines):
            return plot, "\n".join(lines)
    raise TypeError(
        f"the model must return rk.plot(...), or rk.plot(...) and a text, got {result!r:.80}"
    )


def explore(model: Callable[..., Any], /, **controls: Any) -> Explorer:
    """Give each named parameter of `model` a control, and redraw its plot as they move.

    A control is a `slider`, True or False for a tick box, or a list of choices. The model returns
    a `plot`, or a plot and the text of a read-out. It keeps the values that the notebook's
    variables have now, so later cells do not disturb it.

    >>> import relkit as rk
    >>> def series(r):
    ...     n = range(1, 11)
    ...     return rk.plot(n, {"series": [r**i for i in n]}), f"Ten parts: {r**10:.3f}"
    >>> rk.explore(series, r=rk.slider(0.5, 1, 0.9, label="Part reliability"))
    Explorer: Shown: series.
    Start: Part reliability = 0.9
    Ten parts: 0.349
    """
    if not callable(model):
        raise TypeError(f"model must be a function that returns rk.plot(...), got {model!r:.60}")
    if not controls:
        raise TypeError("explore needs a control, such as rate=rk.slider(0.1, 1.0, 0.5)")
    signature = inspect.signature(model)
    try:
        signature.bind(**controls)
    except TypeError as error:
        raise TypeError(
            f"the controls ({', '.join(controls)}) must match the model's parameters "
            f"({', '.join(signature.parameters)}): {error}"
        ) from None
    _explorers.append(explorer := Explorer(model, controls))
    return explorer
