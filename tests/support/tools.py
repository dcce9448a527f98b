"""Programs that some tests need. A user may lack them; CI may not."""

import os
import shutil

import pytest


def program(*names):
    """The path of the first that is installed."""
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None and os.environ.get("CI"):
        pytest.fail(f"CI must have {names[0]}")
    return found or pytest.skip(f"{names[0]} is not installed")
