"""A web server on loopback whose pages a test sets."""

import select
import socket
import ssl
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
    # As they were sent.
    target: str
    body: str


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        _, _, path, form, _ = urlsplit(self.path)
        sent = self.rfile.read(int(self.headers["Content-Length"] or 0)).decode()
        query = parse_qs(f"{form}&{sent}").get("query", [""])[0]
        request = Request(self.command, path, self.headers, query, self.path, sent)
        self.server.requests.append(request)
        page = self.server.pages.get(path, (404, {}, ""))
        page = page(request) if callable(page) else page
        status, headers, body = page if isinstance(page, tuple) else (200, {}, page)
        body = body.encode() if isinstance(body, str) else body
        is_whole = isinstance(body, bytes)
        self.send_response(status)
        for name, value in (({"Content-Length": len(body)} if is_whole else {}) | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.writelines([body] if is_whole else body)

    do_POST = do_GET

    def do_CONNECT(self):
        """As a proxy, whose every tunnel leads to the site `behind` it."""
        self.server.requests.append(Request(self.command, "", self.headers, "", self.path, ""))
        with socket.create_connection(self.server.behind.server_address) as far:
            self.send_response(200)
            self.end_headers()
            other = {far: self.connection, self.connection: far}
            while data := (end := select.select(list(other), [], [])[0][0]).recv(65536):
                other[end].sendall(data)

    def log_message(self, *_):
        pass


@contextmanager
def site(pages=None, certificate=None):
    """A page is a body, a (status, headers, body), or a function from a Request to one of these.

    A body may come in pieces, from an iterator. With a certificate of trustme, the site is HTTPS.
    """
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.pages, server.requests = pages or {}, []
        server.handle_error = lambda *_: None
        server.url = f"http{'s' * bool(certificate)}://127.0.0.1:{server.server_port}"
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            certificate.configure_cert(context)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
