"""A browser, and the workbench as the command starts it and as a static site."""

import os
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright
from support.library import IS_SWEEP, ROOT
from support.tools import program
from support.visitor import Visitor

from stepsolve.cli import main


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def served():
    command = [sys.executable, "-m", "stepsolve", "workbench", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        yield process.stdout.readline().split()[4]
        process.terminate()
    assert process.returncode == 0


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """In a sub-folder of a host that knows nothing of it."""
    runtime, host = ROOT / "node_modules" / "pyodide", tmp_path_factory.mktemp("host")
    if not IS_SWEEP:
        pytest.skip("the static site is tested under STEPSOLVE_SWEEP")
    if not runtime.is_dir():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("`npm ci` brings Pyodide")
    assert main(["workbench", "--site", str(host / "statics"), "--pyodide", str(runtime)]) == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=host)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_address[1]}/statics/"
        server.shutdown()


@pytest.fixture(scope="module", params=["served", "published"])
def address(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def profile(browser):
    """One for a whole module, so that a static site's bytecode is made only once."""
    context = browser.new_context(viewport={"width": 1400, "height": 900}, reduced_motion="reduce")
    context.set_default_timeout(120_000)
    yield context
    context.close()


@pytest.fixture
def visitor(profile, address):
    someone = Visitor(profile.new_page(), address)
    yield someone
    someone.page.evaluate("localStorage.clear()")
    someone.page.close()
    assert not someone.faults
