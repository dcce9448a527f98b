"""The workbench's server. It is for the person at this machine, and for no page but its own."""

from __future__ import annotations

import json
import select
import socket
import socketserver
import sys
import threading
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any

from stepsolve.errors import ProblemError
from stepsolve.workbench.assets import assets
from stepsolve.workbench.opened import OpenedFile
from stepsolve.workbench.workers import Workers

USUAL_PORT = 8417
"""A browser keeps drafts by address, so the port stays the same whenever it can."""
_MOST_BYTES = 4_000_000
_TYPES = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "json": "application/json",
    "svg": "image/svg+xml",
}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'self'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    # On Windows this option would let two servers share one port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64
    seconds_to_send, seconds_to_work, seconds_for_a_class = 10.0, 60.0, 600.0

    def __init__(self, file: Path | None = None, port: int | None = None) -> None:
        self.file, self.assets, self._workers = file and OpenedFile(file), assets(), list[Workers]()
        for own in (USUAL_PORT, 0) if port is None else (port,):
            try:
                super().__init__(("127.0.0.1", own), _Handler)
                break
            except (OSError, OverflowError) as error:
                if port is not None or not own:
                    reason = getattr(error, "strerror", None) or "there is no such port"
                    raise ProblemError(f"cannot listen on port {own}: {reason.lower()}. Try another") from None
        self._workers.append(Workers())
        number = self.server_address[1]
        self.hosts = [name + f":{number}" * (number != 80) for name in ("127.0.0.1", "localhost")]
        self.url = f"http://{self.hosts[0]}/"

    @property
    def workers(self) -> Workers:
        return self._workers[0]

    def server_close(self) -> None:
        super().server_close()
        for workers in self._workers:
            workers.close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A browser that hangs up is no error."""
        if not isinstance(sys.exception(), OSError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def handle(self) -> None:
        # A timeout on each read would not stop a request that arrives a byte at a time.
        self._watch = threading.Timer(self.server.seconds_to_send, self._hang_up)
        self._watch.start()
        try:
            super().handle()
        finally:
            self._watch.cancel()

    def _hang_up(self) -> None:
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_RDWR)

    def log_message(self, format: str, *args: Any) -> None:
        pass

    def _send(self, content: str | bytes, kind: str = "json", status: HTTPStatus = HTTPStatus.OK) -> None:
        data = content.encode() if isinstance(content, str) else content
        self.connection.settimeout(self.server.seconds_to_send)
        self.send_response(status)
        own = {"Content-Type": f"{_TYPES[kind]}; charset=utf-8", "Content-Length": str(len(data))}
        for name, value in (_HEADERS | own).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(data)

    def _refuse(self, status: HTTPStatus, cause: str) -> None:
        self._send(json.dumps({"error": {"cause": cause, "line": None}}), status=status)

    def _is_ours(self) -> bool:
        """The host tells a name that was pointed at this machine, and the origin tells another site's page."""
        host, origin = self.headers.get("Host", "").lower(), self.headers.get("Origin")
        is_link = self.command == "GET" and self.path.partition("?")[0] == "/"
        site = self.headers.get("Sec-Fetch-Site", "none")
        if (
            host in self.server.hosts
            and origin in (None, f"http://{host}")
            and (is_link or site in ("none", "same-origin"))
        ):
            return True
        self._refuse(HTTPStatus.FORBIDDEN, f"the workbench answers only its own page, at {self.server.url}")
        return False

    def do_GET(self) -> None:
        self._watch.cancel()
        name, file = self.path.partition("?")[0].removeprefix("/") or "index.html", self.server.file
        if not self._is_ours():
            return
        if name == "setup.json":
            try:
                self._send(json.dumps({"file": file and {"name": file.path.name, "text": file.read()}}))
            except ProblemError as error:
                self._send(json.dumps({"fault": str(error)}))
        elif name in self.server.assets:
            self._send(self.server.assets[name](), name.rpartition(".")[2])
        else:
            self._refuse(HTTPStatus.NOT_FOUND, "there is no such page")

    def do_POST(self) -> None:
        length = self.headers.get("Content-Length", "")
        if not self._is_ours():
            return None
        if self.headers.get_content_type() != "application/json":
            return self._refuse(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, "a request must be JSON")
        if not (length.isascii() and length.isdigit() and len(length) < 10 and int(length) <= _MOST_BYTES):
            return self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"a request may be up to {_MOST_BYTES:,} bytes")
        body = self.rfile.read(int(length)).decode(errors="replace")
        self._watch.cancel()
        try:
            request = {**json.loads(body)}
        except (RecursionError, TypeError, ValueError):
            return self._refuse(HTTPStatus.BAD_REQUEST, "a request must be a JSON object")
        if self.path == "/call":
            seconds = (
                self.server.seconds_for_a_class if request.get("call") == "handout" else self.server.seconds_to_work
            )
            return self._send(self.server.workers.answer(body, seconds, self._is_waiting))
        text, base = request.get("text"), request.get("base")
        if self.path != "/save" or not (self.server.file and isinstance(text, str) and isinstance(base, str)):
            return self._refuse(HTTPStatus.NOT_FOUND, "there is nothing to do at this address")
        try:
            return self._send(json.dumps({"result": self.server.file.save(text, base)}))
        except ProblemError as error:
            return self._refuse(HTTPStatus.OK, str(error))

    def _is_waiting(self) -> bool:
        """The page cancels a job by closing its connection."""
        return not select.select([self.connection], [], [], 0)[0]
