"""The web server: loopback only, for one page, and for no other site."""

from collections.abc import Callable
from importlib.resources import files
from socketserver import TCPServer, ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

from flask import Flask, Response, abort, request

from nltk_cad.base.text import printable
from nltk_cad.cli import inputs
from nltk_cad.cli.sentence import described
from nltk_cad.cli.terminal import IS_WINDOWS
from nltk_cad.cli.workbench.bench import Answer, Workbench
from nltk_cad.draw.html import STYLE
from nltk_cad.notation.decoding import FileError

_ADDRESS = "127.0.0.1"
_USUAL_PORT = 8765
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def app_for(bench: Workbench) -> Flask:
    """Return the application. It takes no name of a file from a request."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 1 << 20
    questions: dict[str, Callable[[str], Answer]] = {
        "version": lambda _: {"version": bench.version(), "name": printable(bench.grammar_name)},
        "summary": lambda _: bench.draft().summary(),
        "findings": lambda _: bench.draft().findings(),
        "samples": lambda _: bench.draft().samples(),
        "suite": lambda _: (
            bench.draft().results(bench.source(bench.suite_name)) if bench.suite_name else {}
        ),
        "parses": lambda text: bench.draft().parses(text),
        "next": lambda text: bench.draft().next_words(text),
    }

    @app.before_request
    def refuse_other_sites() -> None:
        # Another site's page can reach us by a name of its own that leads here, or by ours.
        port = request.environ["SERVER_PORT"]
        hosts = [name if port == "80" else f"{name}:{port}" for name in (_ADDRESS, "localhost")]
        host = request.headers.get("Host")
        if host not in hosts or request.headers.get("Origin", f"http://{host}") != f"http://{host}":
            abort(403)

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.get("/")
    def page() -> str:
        return _resource("page.html").replace("<!-- views -->", STYLE)

    @app.get("/page.js")
    def script() -> Response:
        return Response(_resource("page.js"), mimetype="text/javascript")

    @app.post("/ask/<question>")
    def answer(question: str) -> Answer:
        if question not in questions:
            abort(404)
        if not isinstance(text := request.get_json(), str):
            abort(400)
        try:
            return questions[question](text)
        except (inputs.Unusable, FileError) as error:
            return {"error": str(error)}
        except Exception as error:  # a limit, or one of the many kinds that NLTK's logic raises
            return {"error": described(error, "This")}

    return app


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


class _Server(ThreadingMixIn, WSGIServer):
    """Gives each request a thread, so that a slow sentence holds nothing up."""

    daemon_threads = True
    allow_reuse_address = not IS_WINDOWS  # where it would let two programs share the port
    request_queue_size = 64

    def server_bind(self) -> None:
        """Bind without looking up this machine's name, which may ask the network."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = _ADDRESS, self.server_address[1]
        self.setup_environ()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Say nothing of a browser that has hung up."""


class _QuietHandler(WSGIRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Say nothing: the page asks every second whether the files have changed."""


def server_for(bench: Workbench, port: int | None) -> WSGIServer:
    """Return a server that is listening on `port`, or by default the usual one or any."""
    for each in (_USUAL_PORT, 0) if port is None else (port,):
        try:
            return make_server(_ADDRESS, each, app_for(bench), _Server, _QuietHandler)
        except OSError as error:
            cause = f"Cannot listen on port {each}: {error.strerror}. Give another --port."
    raise inputs.Unusable(cause)
