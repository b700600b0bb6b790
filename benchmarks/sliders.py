"""One slider step in the kernel, for every explorer of the lessons, beside `interact`."""

from statistics import median

from benchmarks.lessons import LESSONS, run_then
from benchmarks.measure import digits, seconds, table, verdict


def _row(name: str, steps: list[list[float]]) -> list[str]:
    ratios = [theirs / ours for ours, theirs in steps]
    times = [seconds(median(column)) for column in zip(*steps)]
    return [name, str(len(steps)), *times, f"{digits(median(ratios))}×", f"{digits(min(ratios))}×"]


def main() -> None:
    steps = {lesson.stem: run_then(lesson, "slider_steps") for lesson in LESSONS}
    every = [step for lesson in steps.values() for step in lesson]
    rows = [_row(name, lesson) for name, lesson in (steps | {"**All**": every}).items() if lesson]
    header = ["Lesson", "Explorers", "`rk.explore`", "`interact`", "Median ratio", "Least ratio"]
    print(table(header, rows))
    met = median(theirs / ours for ours, theirs in every) >= 10
    print(f"\nTarget, a median ratio of 10× over all the explorers: {verdict(met)}.")


if __name__ == "__main__":
    main()
