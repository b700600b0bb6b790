"""Move every control of every explorer. This runs in a lesson's kernel, after its last cell."""

import itertools
import warnings

from relkit.views.explorers import live


def picture_at(explorer, setting):
    """The picture with `setting` changed from the start, or None if that is impossible."""
    explorer.reset()
    for name, value in setting.items():
        explorer.controls[name].value = value
    return None if explorer.problem else explorer.picture


def check_control(explorer, name):
    # An end can be impossible with the rest at their start (k > n): then move one to make room.
    room = [{other: end} for other in explorer.controls for end in explorer.ends(other)]
    for rest in [{}, *(setting for setting in room if name not in setting)]:
        low, high = (picture_at(explorer, rest | {name: end}) for end in explorer.ends(name))
        if low and high:
            assert low != high, "the picture is the same at both ends"
            return
    raise AssertionError(f"an end never gives a picture: {explorer.problem}")


def check_explorer(explorer, others):
    assert explorer.problem is None, f"it starts with: {explorer.problem}"
    start, bystanders = explorer.picture, [other.picture for other in others]
    for name in explorer.controls:
        try:
            check_control(explorer, name)
        except Exception as error:
            error.add_note(f"moving {name!r}")
            raise
        assert [other.picture for other in others] == bystanders, "it changed another explorer"
    # Extremes meet in the corners, and that is where arithmetic overflows.
    for corner in itertools.product(*map(explorer.ends, explorer.controls)):
        for name, value in zip(explorer.controls, corner):
            explorer.controls[name].value = value
        assert "nan" not in explorer.readout.split(), explorer.readout
    assert picture_at(explorer, {}) == start, "reset does not bring back the first picture"


def check_all(expected):
    explorers = list(live())
    assert len(explorers) == expected, f"{len(explorers)} explorers are live, not {expected}"
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        # What one library says of another's future is not shown to a student.
        warnings.filterwarnings("ignore", category=DeprecationWarning)
        for number, explorer in enumerate(explorers, 1):
            try:
                check_explorer(explorer, [other for other in explorers if other is not explorer])
            except Exception as error:
                error.add_note(f"explorer {number}, at {explorer.values}")
                raise
