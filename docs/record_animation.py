"""Records the README's animation from the real app: python -m docs.record_animation"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, Visitor, launch


def scenes(visitor):
    """Drives the app, and yields how many milliseconds each frame is to stay."""
    visitor.open("/")
    visitor.part("next").wait_for()
    yield 1600
    visitor.fill("Go to step", 20)
    for _ in range(3):
        visitor.part("next").click()
        yield 900
    # The copies slide in faster than screenshots can be taken, so each frame is drawn at its own moment.
    for share in (0, 0.1, 0.2, 0.35, 0.55):
        visitor.part("stage").evaluate("({ stage }, share) => stage.table.draw(share)", share)
        yield 130
    visitor.part("stage").evaluate("({ stage }) => stage.table.draw()")
    yield 2000
    for budget in (11, 15, 17):
        visitor.part("drag-budget").fill(str(budget))
        visitor.settle()
        yield 1000
    visitor.choose("Example", "A release plan")
    visitor.part("why").click()
    for _ in range(4):
        yield 1900
        visitor.part("next").click()
    yield 3200


def main():
    frames, durations = [], []
    with sync_playwright() as playwright, Server() as server:
        visitor = Visitor(launch(playwright), server.url, reduced_motion="reduce")
        for duration in scenes(visitor):
            frames.append(Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB"))
            durations.append(duration)
    # One palette for all, so that each frame stores only what changes.
    width, height = frames[0].size
    sheet = Image.new("RGB", (width, height * len(frames)))
    for number, frame in enumerate(frames):
        sheet.paste(frame, (0, height * number))
    palette = sheet.quantize(255, Image.Quantize.FASTOCTREE)
    frames = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    path = Path(__file__).with_name("stage.gif")
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0, optimize=True)


if __name__ == "__main__":
    main()
