"""A web server on loopback whose pages a test sets."""

import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit


class Request(NamedTuple):
    method: str
    path: str
    headers: object
    query: str


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        _, _, path, form, _ = urlsplit(self.path)
        form += "&" + self.rfile.read(int(self.headers["Content-Length"] or 0)).decode()
        request = Request(self.command, path, self.headers, parse_qs(form).get("query", [""])[0])
        self.server.requests.append(request)
        page = self.server.pages.get(path, (404, {}, ""))
        page = page(request) if callable(page) else page
        status, headers, body = page if isinstance(page, tuple) else (200, {}, page)
        body = body.encode() if isinstance(body, str) else body
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_GET

    def log_message(self, *_):
        pass


@contextmanager
def site(pages=None):
    """A page is a body, a (status, headers, body), or a function from a Request to one of these."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.pages, server.requests = pages or {}, []
        server.handle_error = lambda *_: None
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
