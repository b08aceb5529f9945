"""A web server on this machine for one test."""

import os
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from unittest import mock
from urllib.parse import parse_qsl, urlsplit


@contextmanager
def serving(answer):
    """Yield the address of a server whose status and body are ``answer(path, parameters)``."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            address = urlsplit(self.path)
            status, body, *promised = answer(address.path, dict(parse_qsl(address.query)))
            with suppress(ConnectionError):  # the client may have given up
                self.send_response(status)
                self.send_header("Content-Length", str(promised[0] if promised else len(body)))
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, *_):
            pass

    direct = mock.patch.dict(os.environ, {"no_proxy": "127.0.0.1"})
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, direct:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
