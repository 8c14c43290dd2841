"""A web application on a loopback port."""

import errno
import socket

from flask import Flask
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from ..translate.errors import InputError

_LOOPBACK = "127.0.0.1"


class _Quiet(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        """Requests are not news. Failures are still logged."""


def listen(app: Flask, port: int | None, usual_port: int = 0) -> BaseWSGIServer:
    """A server that is ready to `serve_forever`. Without a port, the usual one or any free one."""
    # Bound here, because Werkzeug would print advice of its own and exit.
    try:
        bound = socket.create_server((_LOOPBACK, usual_port if port is None else port))
    except OSError as error:
        if port is None and usual_port:
            return listen(app, 0)
        cause = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(f"cannot listen on port {port}: {cause}; try another --port") from error
    with bound:
        port = bound.getsockname()[1]
        return make_server(
            _LOOPBACK, port or 0, app, threaded=True, request_handler=_Quiet, fd=bound.fileno()
        )


def address_of(server: BaseWSGIServer) -> str:
    return f"http://{_LOOPBACK}:{server.port}/"
