"""Times a report's page in headless Chromium, and can take the README's screenshot."""

import argparse
import statistics
from pathlib import Path

from browser import chromium

ROUNDS = 7

# Milliseconds from `start` until the browser has painted what `action` did.
TIMED = """async () => {{
  const start = {start};
  {action};
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - start;
}}"""
STEPS = {
    "open the page": ("0", "document.querySelector('#tables a').focus()"),
    "choose a monad": ("performance.now()", "pushEntry({ ...shown, monad: 'set' })"),
    "search": ("performance.now()", "pushEntry({ ...shown, search: 'horner' })"),
    "open a cell": ("performance.now()", "document.querySelector('#tables a').click()"),
}


def processor_time(session):
    """Milliseconds that the page's main thread has run, which a busy machine does not inflate."""
    metrics = session.send("Performance.getMetrics")["metrics"]
    return 1000 * next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime")


def measure(browser, address):
    times = {step: [] for step in STEPS}
    for _ in range(ROUNDS):
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        session = page.context.new_cdp_session(page)
        session.send("Performance.enable")
        page.goto(address)
        used = 0
        for step, (start, action) in STEPS.items():
            elapsed = page.evaluate(TIMED.format(start=start, action=action))
            before, used = used, processor_time(session)
            times[step].append((elapsed, used - before))
        page.close()
    for step, taken in times.items():
        elapsed, running = map(statistics.median, zip(*taken))
        print(f"{step:16} median {elapsed:5.0f} ms elapsed, {running:5.0f} ms on the main thread")


def photograph(browser, address, picture):
    page = browser.new_page(viewport={"width": 1280, "height": 1080})
    page.goto(address)
    page.get_by_label("Only laws that fail").check()
    page.evaluate("document.activeElement.blur(); scrollTo(0, document.querySelector('#map').offsetTop - 16)")
    page.mouse.move(0, 0)
    page.screenshot(path=picture)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path, help="an HTML report")
    parser.add_argument("--screenshot", type=Path, metavar="PNG", help="save a picture of the heat map")
    arguments = parser.parse_args()
    print(f"{arguments.page.stat().st_size / 1e6:.2f} MB")
    with chromium() as browser:
        measure(browser, arguments.page.resolve().as_uri())
        if arguments.screenshot:
            photograph(browser, arguments.page.resolve().as_uri(), arguments.screenshot)


if __name__ == "__main__":
    main()
