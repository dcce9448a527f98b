"""A PDF, read back."""

import re
import subprocess

from support.tools import program

_DOTS_PER_INCH, _MARGIN, _FOOT = 20, 17, 19


def words_of(pdf):
    """The text of each sheet, with all white space made single."""
    text = subprocess.run([program("pdftotext"), pdf, "-"], capture_output=True, check=True).stdout.decode()
    return [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]


def ink_of(pdf):
    """For each sheet, the shares of the text's height and of its width that the ink reaches."""
    command = [program("pdftoppm"), "-r", str(_DOTS_PER_INCH), "-gray", pdf]
    pictures, found = subprocess.run(command, capture_output=True, check=True).stdout, []
    while head := re.match(rb"P5\s(\d+) (\d+)\s255\s", pictures):
        width, height = int(head[1]), int(head[2])
        dots, pictures = pictures[head.end() : head.end() + width * height], pictures[head.end() + width * height :]
        rows = [len(dots[n * width : (n + 1) * width].rstrip(b"\xff")) for n in range(height - _FOOT)]
        lowest = max(n for n, reach in enumerate(rows) if reach)
        found.append(((lowest - _MARGIN) / (height - _MARGIN - _FOOT), (max(rows) - _MARGIN) / (width - 2 * _MARGIN)))
    return found
