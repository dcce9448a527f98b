"""Draw a structure in the browser and watch its solution appear."""

from __future__ import annotations

import argparse
import signal
import sys
import threading
from contextlib import suppress
from pathlib import Path

from stepsolve.errors import ProblemError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", type=Path, metavar="FILE", help="the problem to open; it is saved as you work")
    add("--port", type=int, metavar="N", help="the default is 8417 if that is free; 0 takes any free one")
    add("--no-browser", action="store_true", help="only print the address")
    add("--site", type=Path, metavar="DIR", help="write the workbench as static files, for any web host")
    add("--pyodide", type=Path, metavar="DIR", help="with --site: copy Pyodide in, so that visitors need no other host")


def run(options: argparse.Namespace) -> int:
    if options.site:
        from stepsolve.workbench.site import write_site

        if options.port is not None:
            raise ProblemError("--site writes files and starts no server. Leave out --port")
        write_site(options.site, options.pyodide, options.file)
        print(
            f"Wrote {options.site}. Try it with: python -m http.server -b 127.0.0.1 -d {options.site}", file=sys.stderr
        )
        return 0
    if options.pyodide:
        raise ProblemError("--pyodide is for a static site. Add --site DIR")
    import webbrowser

    from stepsolve.workbench.server import Server

    # Told to stop, it tidies up as it does after Ctrl-C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with Server(options.file, options.port) as server, suppress(KeyboardInterrupt):
        print(f"The workbench is at {server.url} (Ctrl-C stops it)", flush=True)
        if not options.no_browser:
            threading.Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()
    return 0
