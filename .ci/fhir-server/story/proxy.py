"""The network between Quant and the server: a proxy on loopback that counts requests, and can lose an answer."""

import http.client
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

CONNECTION_HEADERS = {"connection", "content-length", "http2-settings", "transfer-encoding", "upgrade"}


class Proxy(ThreadingHTTPServer):
    """Forwards every request to one server."""

    def __init__(self, server_url):
        super().__init__(("127.0.0.1", 0), Forwarder)
        self.target = urlsplit(server_url)
        self.url = f"http://127.0.0.1:{self.server_port}{self.target.path}"
        self.further_pages = 0
        self.transactions = 0
        self.answers_to_lose = 0
        threading.Thread(target=self.serve_forever, daemon=True).start()


class Forwarder(BaseHTTPRequestHandler):
    """Handles one request."""

    def forward(self):
        proxy = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        connection = http.client.HTTPConnection(proxy.target.netloc, timeout=120)
        try:
            # The Host header goes along, so the server's links to further pages lead back here.
            connection.request(self.command, self.path, body or None, dict(end_to_end(self.headers.items())))
            answer = connection.getresponse()
            content = answer.read()
        finally:
            connection.close()

        if "_getpages=" in self.path:
            proxy.further_pages += 1
        if self.command == "POST" and urlsplit(self.path).path.rstrip("/") == proxy.target.path:
            proxy.transactions += 1
            if proxy.answers_to_lose:
                proxy.answers_to_lose -= 1
                return

        self.send_response_only(answer.status)
        for name, value in end_to_end(answer.getheaders()):
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(content)

    do_GET = do_POST = do_PUT = forward


def end_to_end(headers):
    return [(name, value) for name, value in headers if name.lower() not in CONNECTION_HEADERS]
