"""The page's web server. It listens only on the loopback address, and refuses other sites."""

from collections.abc import Callable
from importlib.resources import files
from socketserver import TCPServer, ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

from flask import Flask, Response, abort, request

from nltk_cad.base.text import printable
from nltk_cad.cli import failures, inputs
from nltk_cad.cli.terminal import IS_WINDOWS
from nltk_cad.cli.workbench.answers import Answer, Workbench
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
    """Return the Flask application. No request can name a file to read."""
    app = Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = 1 << 20
    suite = bench.suite_name
    questions: dict[str, Callable[[str], Answer]] = {
        "version": lambda _: {"version": bench.version(), "name": printable(bench.grammar_name)},
        "summary": lambda _: bench.grammar().summary(),
        "findings": lambda _: bench.grammar().findings(),
        "samples": lambda _: bench.grammar().samples(),
        "suite": lambda _: bench.grammar().results(bench.source(suite)) if suite else {},
        "parses": lambda text: bench.grammar().parses(text),
        "next": lambda text: bench.grammar().next_words(text),
    }

    @app.before_request
    def refuse_other_sites() -> None:
        # Checking Host stops DNS rebinding, and checking Origin stops cross-site requests.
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
        except (inputs.InputError, FileError) as error:
            return {"error": str(error)}
        except Exception as error:  # a limit, or one of the many errors of NLTK's logic package
            return {"error": failures.error_text(error, "This")}

    return app


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


class _Server(ThreadingMixIn, WSGIServer):
    """Gives each request a thread, so that a slow sentence does not delay other requests."""

    daemon_threads = True
    allow_reuse_address = not IS_WINDOWS  # on Windows, two programs could then share the port
    request_queue_size = 64

    def server_bind(self) -> None:
        """Bind without looking up this machine's name, which may ask the network."""
        TCPServer.server_bind(self)
        self.server_name, self.server_port = _ADDRESS, self.server_address[1]
        self.setup_environ()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Print nothing when a browser closes its connection."""


class _QuietHandler(WSGIRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing, because the page keeps asking whether the files have changed."""


def server_for(bench: Workbench, port: int | None) -> WSGIServer:
    for each in (_USUAL_PORT, 0) if port is None else (port,):
        try:
            return make_server(_ADDRESS, each, app_for(bench), _Server, _QuietHandler)
        except OSError as error:
            cause = f"Cannot listen on port {each}: {error.strerror}. Give another --port."
    raise inputs.InputError(cause)
