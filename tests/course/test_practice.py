"""What a student sees in an exercise notebook."""

import math

import pytest

from relkit.course import Practice, bank


@pytest.fixture
def shown(capsys):
    return lambda: capsys.readouterr().out


def relay_reliability(relay):
    return math.exp(-relay.rate / 1e6 * relay.years * 8760)


def test_a_problem_shows_its_numbers_and_their_names(shown):
    relay = Practice(1).problem("1.1")
    text = shown()
    assert f"rate of {relay.rate:g} per million" in text
    assert f"`p1.rate = {relay.rate}`" in text
    assert "four significant digits" in text


def test_a_check_names_the_mistake_and_the_section_but_not_the_answer(shown):
    relay = Practice(1).problem("1.1")
    shown()
    relay.check(1 - relay_reliability(relay))
    text = shown()
    assert "That is the unreliability" in text
    assert "Lesson 1, section 2" in text
    assert "0." not in text


def test_hints_come_one_at_a_time(shown):
    seal, hints = Practice(1).problem("1.3"), bank.problems(1)["1.3"].hints
    for count in (1, 2, 3, 3):
        shown()
        seal.hint()
        text = shown()
        assert [hint in text for hint in hints] == [n < count for n in range(3)]
        assert ("no more hints" in text) == (count == 3)


def test_another_seed_gives_other_numbers_and_another_answer(shown):
    practice = Practice(1)
    first, second, again = (practice.problem("1.1", seed=seed) for seed in (0, 1, 0))
    assert repr(first) == repr(again) != repr(second)
    shown()
    second.check(relay_reliability(first))
    assert shown().startswith("Not yet.")
    second.check(relay_reliability(second))
    assert shown() == "Right.\n"


def test_progress_follows_the_latest_check(shown):
    practice = Practice(1)
    relay, computer = practice.problem("1.1"), practice.problem("1.2")
    relay.check(0.5)
    relay.check(relay_reliability(relay))
    computer.check(0.5)
    shown()
    practice.progress()
    lines = shown().splitlines()
    assert lines[0] == "1 of 7 right."
    assert [line.rpartition(": ")[2] for line in lines[1:4]] == [
        "Right",
        "Not yet",
        "Not attempted",
    ]


def test_slips_in_using_it_are_explained():
    with pytest.raises(ValueError, match="lesson must be a number from 1"):
        Practice(99)
    with pytest.raises(ValueError, match="in quotes"):
        Practice(1).problem(1.1)
    relay = Practice(1).problem("1.1")
    with pytest.raises(AttributeError, match="it has rate, years"):
        _ = relay.time
    with pytest.raises(AttributeError, match="cannot be changed"):
        relay.rate = 2
