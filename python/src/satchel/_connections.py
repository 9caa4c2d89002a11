"""One exchange with a server, on a connection that is kept for the next."""

import os
import ssl
import time
from collections import deque
from contextlib import suppress
from http.client import HTTPConnection, HTTPSConnection
from typing import NamedTuple
from urllib.parse import urlsplit


class Response(NamedTuple):
    status: int
    retry_after: str
    body: bytes


class Connections:
    """The idle connections to one server. Safe to share between threads, and across a fork."""

    def __init__(self, url: str, key: str, tls: ssl.SSLContext | None) -> None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or parts.username or parts.query:
            raise ValueError("The server's address must be like http://127.0.0.1:8080, with no password and no query.")
        if not (key.isascii() and key.isprintable()):
            raise ValueError("The key holds a character that is not printable ASCII, so no header can carry it.")

        self._tls = (tls or ssl.create_default_context()) if parts.scheme == "https" else None
        self._address = parts.hostname, parts.port or (443 if self._tls else 80)
        self._root = parts.path.rstrip("/")
        self._headers = {"Content-Type": "application/json"} | ({"Authorization": f"Bearer {key}"} if key else {})
        self._idle: deque[tuple[int, HTTPConnection]] = deque()

    def exchange(self, method: str, path: str, body: bytes | None, until: float) -> Response:
        """Raises `OSError` or `HTTPException` if no whole answer has come when the monotonic clock reaches `until`."""
        if kept := self._take():
            # The server may have closed it meanwhile, which is no failure of this attempt.
            with suppress(ConnectionError, ssl.SSLEOFError):
                return self._exchange_on(kept, method, path, body, until)

        fresh = HTTPSConnection(*self._address, context=self._tls) if self._tls else HTTPConnection(*self._address)
        return self._exchange_on(fresh, method, path, body, until)

    def close(self) -> None:
        while connection := self._take():
            connection.close()

    def _take(self) -> HTTPConnection | None:
        with suppress(IndexError):
            while True:
                process, connection = self._idle.pop()
                if process == os.getpid():
                    return connection
                # A forked worker that used its parent's socket would read others' answers.
                connection.close()
        return None

    def _exchange_on(self, connection: HTTPConnection, method: str, path: str, body: bytes | None, until: float) -> Response:
        try:
            if connection.sock is None:
                connection.timeout = _time_left(until)
                connection.connect()
            socket = connection.sock
            socket.settimeout(_time_left(until))
            connection.request(method, self._root + path, body, self._headers)
            with connection.getresponse() as response:
                content = bytearray()
                while chunk := response.read1():
                    content += chunk
                    if not response.isclosed():
                        socket.settimeout(_time_left(until))
                if response.length:
                    raise ConnectionError("The answer was cut short.")
        except BaseException:
            connection.close()
            raise

        self._idle.append((os.getpid(), connection))
        return Response(response.status, response.getheader("Retry-After", ""), bytes(content))


def _time_left(until: float) -> float:
    if (left := until - time.monotonic()) <= 0:
        raise TimeoutError("timed out")
    return left
