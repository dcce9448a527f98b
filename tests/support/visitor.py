"""Someone at the workbench, with a pointer and a keyboard."""

import base64
import zlib

from playwright.sync_api import expect

METRE = 26 * 1.45
"""In pixels, on a blank sheet."""


def fragment(kind, text):
    """A link of version 1, made from its description in the manual."""
    data = base64.urlsafe_b64encode(zlib.compress(text.encode(), wbits=-15)).decode().rstrip("=")
    return f"#{kind}=1.{data}"


class Visitor:
    def __init__(self, page, address):
        self.page, self.address, self.faults = page, address, []
        self.text, self.advice = page.get_by_label("Problem file"), page.locator("#advice")
        self.solution, self.rival = (
            page.frame_locator(f"#{pane} iframe").locator("body") for pane in ("solution", "rival")
        )
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("request", lambda own: own.url.startswith((address, "data:", "blob:")) or self.faults.append(own.url))

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def start_drawing(self):
        self.page.goto(self.address)
        self.press("Start drawing")
        expect(self.advice).to_contain_text("Nothing is drawn yet")

    def open(self, text, kind="problem"):
        self.page.goto(self.address + fragment(kind, text))

    def spot(self, x, y):
        box = self.page.locator("#board").bounding_box()
        return box["x"] + box["width"] / 5 + x * METRE, box["y"] + box["height"] * 0.7 - y * METRE

    def settle(self):
        expect(self.page.locator("#bench")).not_to_have_attribute("aria-busy", "true")

    def click(self, tool, *points):
        """A little off each point, as a hand would be."""
        self.press(tool)
        for x, y in points:
            self.page.mouse.click(*self.spot(x + 0.07, y - 0.05))
            self.settle()

    def drag(self, tool, start, end):
        self.press(tool)
        self.page.mouse.move(*self.spot(*start))
        self.page.mouse.down()
        self.page.mouse.move(*self.spot(*end), steps=3)
        self.page.mouse.up()
        self.settle()

    def enter(self, value, field=None):
        """Without `field`, into whichever has the focus."""
        if field:
            self.page.locator(f"#fields [name={field}]").select_text()
            self.page.locator(f"#fields [name={field}]").focus()
        self.page.keyboard.type(value)
        self.page.keyboard.press("Enter")
        self.settle()

    def sees(self, *answers):
        for answer in answers:
            expect(self.solution.locator(".answers")).to_contain_text(answer)

    def download(self, name):
        with self.page.expect_download() as waiting:
            self.page.get_by_role("button", name=name).click()
        return waiting.value.suggested_filename, waiting.value.path().read_bytes()
