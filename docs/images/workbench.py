"""Takes the pictures of the workbench. It needs Chromium and Pillow.

python docs/images/workbench.py
"""

import shutil
import threading
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from stepsolve.workbench.server import Server


def save(page, name):
    path = Path(__file__).with_name(name)
    page.screenshot(path=path)
    Image.open(path).convert("RGB").quantize(256, Image.Quantize.FASTOCTREE).save(path, optimize=True)


def main(page, address):
    page.goto(address)
    page.get_by_role("button", name="Three-hinged portal frame").click()
    page.frame_locator("#solution iframe").locator(".answers").wait_for()
    page.get_by_label("Part", exact=True).select_option("load 0")
    save(page, "workbench.png")
    page.get_by_role("button", name="New or open").click()
    page.get_by_role("button", name="homework").click()
    page.get_by_role("button", name="Practise").click()
    page.set_viewport_size({"width": 375, "height": 720})
    page.get_by_label("reaction at A").fill("-23.3")
    page.get_by_label("reaction at B").fill("56.7")
    page.keyboard.press("Enter")
    page.get_by_text("Not yet").wait_for()
    page.evaluate("scrollTo(0, 0)")
    save(page, "workbench-practice.png")


if __name__ == "__main__":
    with Server(port=0) as server, sync_playwright() as playwright:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        main(browser.new_page(viewport={"width": 1360, "height": 820}), server.url)
        server.shutdown()
