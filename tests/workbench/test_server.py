"""The server's guards, tried on a server of the test's own, and the writing of a static site."""

import http.client
import json
import multiprocessing
import socket
import threading
import tomllib
import zipfile

import pytest
from support.library import ROOT

from stepsolve.cli import main
from stepsolve.workbench.server import Server

BEAM = "# caf\u00e9\nbeam: {A: 0, B: 6}\nsupports: {A: fixed}\n"
pytestmark = pytest.mark.xdist_group("server")


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("work") / "beam.yaml", 0) as own:
        threading.Thread(target=own.serve_forever, daemon=True).start()
        yield own
        own.shutdown()


def ask(server, path, body=None, **headers):
    connection = http.client.HTTPConnection(*server.server_address, timeout=120)
    headers = {"Content-Type": "application/json"} | {name.replace("_", "-"): own for name, own in headers.items()}
    connection.request("GET" if body is None else "POST", path, body and json.dumps(body), headers)
    with connection.getresponse() as response:
        return response.status, response.read()


def test_it_answers_only_its_own_page(server):
    assert server.server_address[0] == "127.0.0.1"
    port, request = server.server_address[1], {"call": "complete", "before": "be"}
    assert ask(server, "/call", request, Host=f"localhost:{port}", Origin=f"http://localhost:{port}")[0] == 200
    for headers in (
        {"Host": f"example.invalid:{port}"},
        {"Origin": "http://example.invalid"},
        {"Origin": f"http://127.0.0.1:{port + 1}"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "cross-site"},
    ):
        assert [ask(server, *own, **headers)[0] for own in (("/call", request), ("/setup.json",))] == [403, 403]
    assert ask(server, "/", Sec_Fetch_Site="cross-site")[0] == 200
    assert ask(server, "/call", request, Content_Type="text/plain")[0] == 415
    assert [ask(server, path)[0] for path in ("/../server.py", "/static/main.js", "/beam.yaml")] == [404] * 3


def test_a_request_is_bounded_in_size_and_time(server, monkeypatch):
    assert ask(server, "/call", "", Content_Length="5000000")[0] == 413
    assert ask(server, "/call", [1])[0] == 400
    monkeypatch.setattr(server, "seconds_to_send", 0.1)
    with socket.create_connection(server.server_address, timeout=60) as slow:
        slow.sendall(b"POST /call HTTP/1.1\r\nHo")
        assert slow.recv(100) == b""
    monkeypatch.undo()
    before = set(multiprocessing.active_children())
    monkeypatch.setattr(server, "seconds_to_work", 0.0)
    assert b"longer than the limit" in ask(server, "/call", {"call": "solution", "text": BEAM})[1]
    assert len(before - set(multiprocessing.active_children())) == 1
    monkeypatch.undo()
    assert b"<article" in ask(server, "/call", {"call": "solution", "text": BEAM})[1]


def test_it_writes_only_its_file_and_never_over_another_programs_edit(server):
    path = server.file.path

    def save(text, base):
        return json.loads(ask(server, "/save", {"text": text, "base": base, "name": "other.yaml"})[1])["result"]

    assert save(BEAM, "") == {"saved": True, "text": BEAM}
    path.write_bytes(BEAM.replace("6", "7").replace("\n", "\r\n").encode("cp1252"))
    assert save(BEAM.replace("6", "8"), BEAM) == {"saved": False, "text": BEAM.replace("6", "7")}
    assert save(BEAM, BEAM.replace("6", "7"))["saved"]
    assert path.read_bytes() == BEAM.replace("\n", "\r\n").encode()
    assert list(path.parent.iterdir()) == [path]


def test_the_command_says_what_is_wrong(server, tmp_path, capsys):
    (tmp_path / "index.html").write_text("my course")
    for arguments, cause in (
        (["--port", str(server.server_address[1]), "--no-browser"], "cannot listen on port"),
        ([str(tmp_path), "--no-browser"], "cannot read the file"),
        (["--site", str(tmp_path)], "holds other files"),
        (["--site", str(tmp_path / "new"), "--pyodide", str(tmp_path)], "has no pyodide.mjs"),
        (["--pyodide", str(tmp_path)], "Add --site"),
    ):
        assert main(["workbench", *arguments]) == 2
        assert cause in capsys.readouterr().err
    assert (tmp_path / "index.html").read_text() == "my course"


def test_a_site_names_the_pinned_release_that_the_tests_run(tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM, encoding="utf-8")
    assert main(["workbench", str(tmp_path / "beam.yaml"), "--site", str(tmp_path / "site")]) == 0
    setup = json.loads((tmp_path / "site" / "setup.json").read_text())
    version = json.loads((ROOT / "package.json").read_text())["devDependencies"]["pyodide"]
    assert setup["runtime"].startswith("https://")
    assert setup["runtime"].endswith(f"/pyodide/v{version}/full/")
    assert setup["start"] == BEAM
    names = zipfile.ZipFile(tmp_path / "site" / "python.zip").namelist()
    assert {"stepsolve/templates/style.css", "sympy/__init__.py"} <= set(names)
    for needed in tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]:
        # Only the command draws progress bars.
        if (library := needed.partition(">")[0].lower()) != "tqdm":
            assert any(name.lower().startswith(f"{library}-") for name in names), library
    assert any(name.startswith("sympy-") and "LICENSE" in name for name in names)
    assert not [name for name in names if name.endswith((".so", ".pyc"))]
