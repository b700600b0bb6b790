"""From slider to pixels in Chromium, and whether a fast drag flickers or falls behind."""

import base64
import io
import sys
from typing import Any

import numpy as np
from PIL import Image

from benchmarks.lab import chromium, open_notebook
from benchmarks.measure import seconds, table

CELL = """
import time
import numpy as np
import relkit as rk

t = np.linspace(0, 5000, 300)

def pair(rate, slow):
    time.sleep(0.2 if slow else 0)
    one = rk.Component("unit", failure_rate=rate)
    blocks = {"pair": rk.parallel(one.copies(2)), "one unit": one}
    r = {name: block.reliability(t) for name, block in blocks.items()}
    h = {name: block.hazard(t) for name, block in blocks.items()}
    left = rk.plot(t, r, xlabel="Time (h)", ylabel="R(t)", ylim=(0, 1))
    return left | rk.plot(t, h, xlabel="Time (h)", ylabel="h(t)"), f"{rate:g}"

rk.explore(pair, rate=rk.slider(1e-4, 1e-2, 3.4e-4, log=True), slow=False)
"""

# A picture counts as shown once it has loaded and the browser has painted its next frame.
WATCH = """picture => {
    window.shown = [];
    const note = () => shown.push(performance.now());
    picture.onload = () => requestAnimationFrame(() => setTimeout(note));
    for (const input of ["keydown", "mousemove"])
        document.addEventListener(input, event => window.moved = event.timeStamp, true);
}"""


def _step(page: Any, key: str) -> float:
    page.evaluate("shown.length = 0")
    page.locator(".noUi-handle").press(key)
    page.wait_for_function("shown.length")
    page.wait_for_timeout(50)
    return page.evaluate("shown[0] - moved") / 1000


def _drag(page: Any) -> tuple[int, float]:
    """Sweep the slider to and fro. How many pictures came, and how long after the end the last."""
    handle, track = (page.locator(name).bounding_box() for name in (".noUi-handle", ".noUi-base"))
    y = handle["y"] + handle["height"] / 2
    page.evaluate("shown.length = 0")
    page.mouse.move(handle["x"] + handle["width"] / 2, y)
    page.mouse.down()
    for share in (1, 0, 1, 0, 0.7):
        page.mouse.move(track["x"] + share * track["width"], y, steps=20)
    page.mouse.up()
    page.wait_for_timeout(2000)
    if page.inner_text(".relkit-readout") != page.inner_text(".widget-readout"):
        sys.exit("two seconds after a drag, the read-out still differs from the slider")
    return page.evaluate("shown.length"), page.evaluate("shown.at(-1) - moved") / 1000


def _blank_frames(page: Any) -> tuple[int, int]:
    """Film a drag, and count the frames in which the plot has lost half its ink."""
    box, film = page.locator(".relkit-picture").bounding_box(), []
    camera = page.context.new_cdp_session(page)

    def keep(frame: dict[str, Any]) -> None:
        film.append(frame["data"])
        camera.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    camera.on("Page.screencastFrame", keep)
    camera.send("Page.startScreencast", {"format": "jpeg"})
    _drag(page)
    camera.send("Page.stopScreencast")
    corners = np.array([box["x"], box["y"], box["x"] + box["width"], box["y"] + box["height"]])
    ink = []
    for data in film:
        image = Image.open(io.BytesIO(base64.b64decode(data))).convert("L")
        plot = image.crop(tuple(corners * image.width / page.viewport_size["width"]))
        ink.append((np.asarray(plot) < 150).sum())
    return sum(amount <= max(ink) / 2 for amount in ink), len(ink)


def main() -> None:
    if not chromium():
        sys.exit("no Chromium or Chrome was found: install one, or set CHROMIUM to its path")
    with open_notebook([CELL]) as page:
        page.locator(".relkit-picture").evaluate(WATCH)
        page.wait_for_timeout(2000)
        steps = [_step(page, key) for key in ["ArrowRight"] * 20 + ["ArrowLeft"] * 20]
        drags = {"": _drag(page)}
        blank, frames = _blank_frames(page)
        page.get_by_label("Slow").check()
        page.wait_for_timeout(1000)
        drags[", with a model that takes 200 ms"] = _drag(page)
        name = f"In Chromium {page.context.browser.version.split('.')[0]}"
    middle, high = map(seconds, np.percentile(steps, [50, 95]))
    rows = [["Key press to new pixels", f"median {middle}, 95th percentile {high}"]]
    for model, (count, lag) in drags.items():
        result = f"{count} pictures, the last {seconds(max(lag, 0))} after the last move"
        rows.append([f"A drag of 100 moves{model}", result])
    rows.append(["Blank frames in a filmed drag", f"{blank} of {frames}"])
    print(table([name, "Result"], rows))


if __name__ == "__main__":
    main()
