"""`swipt.m` in Octave, against a mock server and a mock proxy on loopback."""

import json
import subprocess
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from types import SimpleNamespace

import pytest

from benchmarks.stack import clean_environment

EXAMPLES = Path(__file__).parents[2] / "examples"
KEY = "swipt_test_key"
AWKWARD = 'it\'s a "b" !1 $HOME `c` \\d [e] %F% #1 µ'
FILE = bytes(range(256)) * 40
QUEUED = {"id": "j1", "status": "queued", "finished_at": None, "error": None, "warnings": []}
DONE = QUEUED | {"status": "succeeded", "finished_at": "now", "result": {"name": "5 µW"}}
BUSY = 503, {"detail": "The database is unavailable. " * 20, "code": "database_unavailable"}
RUN = "printf('%s', swipt('regions', struct('name', '4 µs')).name)"
SAVE = "swipt('regions/j1/region.mat', getenv('NAME'));"


class Scripted(BaseHTTPRequestHandler):
    """Gives the server's `answers` in turn, and then the last again. A third item cuts it short."""

    def do_GET(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        seen, answers = self.server.seen, self.server.answers
        status, content, *is_cut = answers[min(len(seen), len(answers) - 1)]
        seen.append(SimpleNamespace(method=self.command, headers=self.headers, body=body))
        if isinstance(content, dict):
            content = json.dumps(content, ensure_ascii=False).encode()
        self.send_response(status)
        self.send_header("Content-Length", len(content))
        self.send_header("Retry-After", 0)
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if is_cut else content)

    do_POST = do_GET

    def log_message(self, *_):
        pass


@contextmanager
def mock():
    with HTTPServer(("127.0.0.1", 0), Scripted) as running:
        running.seen, running.answers = [], [(200, DONE)]
        running.url = f"http://127.0.0.1:{running.server_port}"
        threading.Thread(target=running.serve_forever, args=[0.01], daemon=True).start()
        yield running
        running.shutdown()


@pytest.fixture
def server():
    with mock() as running:
        yield running


@pytest.fixture
def proxy():
    with mock() as running:
        yield running


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "work").mkdir()
    return tmp_path / "work"


@pytest.fixture
def octave(server, tmp_path, folder):
    """Every run has a temporary folder with an awkward name, and must leave it empty."""
    temporary = tmp_path / AWKWARD
    temporary.mkdir()
    # The name stands for another machine, and curl finds it without asking any resolver.
    resolve = f"resolve = swipt.test:{server.server_port}:127.0.0.1"
    (tmp_path / ".curlrc").write_text(f"{resolve}\ninclude\nfail\nretry = 2\n")

    def run(script, **variables):
        inherited = clean_environment(url=server.url, api_key=KEY).items()
        environment = {name: value for name, value in inherited if "proxy" not in name.lower()}
        environment |= {"TMPDIR": temporary, "CURL_HOME": tmp_path, "NAME": AWKWARD, **variables}
        done = subprocess.run(
            ["octave-cli", "--quiet", "--norc", "--no-history", "-p", EXAMPLES, "--eval", script],
            env=environment | {"LC_ALL": "C.UTF-8"},
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=100,
        )
        assert list(temporary.iterdir()) == []
        return done

    return run


@pytest.mark.parametrize(
    "fault",
    [
        BUSY,
        (502, b"<html>\xb5 Bad Gateway</html>"),
        (202, QUEUED, "cut"),
        (409, {"detail": "In progress.", "code": "idempotency_key_in_use"}),
    ],
    ids=["503", "502", "cut", "in progress"],
)
def test_a_passing_fault_spoils_no_answer_and_starts_no_second_job(octave, server, fault):
    server.answers = [fault, (202, QUEUED), fault, (200, DONE)]
    done = octave(f"{RUN}; {RUN}")
    assert done.stdout == "5 µW5 µW", done.stderr
    assert [each.method for each in server.seen] == ["POST", "POST", "GET", "GET", "POST"]
    posts = [each for each in server.seen if each.method == "POST"]
    assert [json.loads(each.body) for each in posts] == [{"name": "4 µs"}] * 3
    first, retried, other = (each.headers["Idempotency-Key"] for each in posts)
    assert first == retried != other
    assert {each.headers["Authorization"] for each in server.seen} == {f"Bearer {KEY}"}


def test_a_download_survives_a_503_and_a_cut(octave, server, folder):
    (folder / AWKWARD).write_text("old")
    server.answers = [BUSY, (200, FILE, "cut"), (200, FILE)]
    done = octave(SAVE)
    assert done.returncode == 0, done.stderr
    assert {file.name: file.read_bytes() for file in folder.iterdir()} == {AWKWARD: FILE}


@pytest.mark.parametrize(
    ("answer", "tries", "message"),
    [
        (BUSY, 6, "answered 503 after 6 tries: The database is unavailable."),
        ((503, b"<p>Down \xb5</p>"), 6, "answered 503 after 6 tries: <p>Down ?</p>"),
        ((200, FILE, "cut"), 6, "after 6 tries: curl: (18)"),
        ((404, {"detail": "There is no job."}), 1, "error: There is no job."),
        ((302, b""), 1, "answered 302"),
    ],
    ids=["503", "page", "cut", "404", "redirect"],
)
def test_a_lasting_fault_is_named_and_touches_no_file(
    octave, server, folder, answer, tries, message
):
    (folder / "old.mat").write_text("old")
    server.answers = [answer]
    for script, name in ((SAVE, "old.mat"), (SAVE, "new.mat"), (RUN, "")):
        done = octave(script, NAME=name)
        assert (done.returncode, message in done.stderr) == (1, True), done.stderr
    assert len(server.seen) == 3 * tries
    assert {file.name: file.read_text() for file in folder.iterdir()} == {"old.mat": "old"}


def test_a_page_in_place_of_json_and_a_bad_target_are_named(octave, server, folder):
    server.answers = [(200, b"<p>Log in</p>")]
    assert "is not JSON: <p>Log in</p>" in octave(RUN).stderr
    assert "Cannot write missing/a.mat" in octave(SAVE, NAME="missing/a.mat").stderr
    assert ". is a folder" in octave(SAVE, NAME=".").stderr
    assert list(folder.iterdir()) == []


@pytest.mark.parametrize(
    ("host", "excluded", "is_proxied"),
    [
        ("127.0.0.1", {}, False),
        ("localhost", {"no_proxy": "other.test"}, False),
        ("swipt.test", {"no_proxy": "other.test,swipt.test"}, False),
        ("swipt.test", {"NO_PROXY": "*"}, False),
        ("swipt.test", {"no_proxy": "other.test"}, True),
    ],
)
def test_a_proxy_sees_only_what_the_user_sends_through_it(
    octave, server, proxy, host, excluded, is_proxied
):
    url = f"http://{host}:{server.server_port}"
    done = octave(RUN, SWIPT_URL=url, http_proxy=proxy.url, **excluded)
    assert done.stdout == "5 µW", done.stderr
    assert (len(proxy.seen), len(server.seen)) == ((1, 0) if is_proxied else (0, 1))


@pytest.mark.parametrize("shell", ["sh", "tcsh -f"])
def test_any_shell_and_stray_output_do_no_harm_and_the_key_stays_private(
    octave, server, folder, shell
):
    # MATLAB's `system` runs the user's shell, and can mix typed input into the output.
    (folder / "system.m").write_text(f"""
        function [status, output] = system(command)
        setenv('COMMAND', command);
        [status, output] = builtin('system', ['printenv COMMAND >>commands; {shell} -c ' ...
            '"$COMMAND"; code=$?; stat -c %a "$TMPDIR"/* >>modes; exit $code']);
        output = ['typed {{' output '}} text'];
        end
    """)
    server.answers = [BUSY, (200, DONE), (200, FILE)]
    done = octave(f"{RUN}; {SAVE}")
    assert done.stdout == "5 µW", done.stderr
    assert (folder / AWKWARD).read_bytes() == FILE
    commands = (folder / "commands").read_text()
    assert (commands.count("curl"), KEY in commands) == (3, False)
    assert set((folder / "modes").read_text().split()) == {"700"}
