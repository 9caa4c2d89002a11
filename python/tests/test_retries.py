"""The client against a server that misbehaves to order."""

import json
import os
import threading
import unittest
from contextlib import suppress
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from satchel import Client, RefusedError, UnavailableError


def answer(status: int, body: str, headers: str = "") -> bytes:
    return f"HTTP/1.1 {status} X\r\nContent-Length: {len(body)}\r\n{headers}\r\n{body}".encode()


DECIDED = answer(200, '{"id": "1", "period": 1, "arm": "a", "allowance": {"usd": 1}, "fromTheFuture": 1}')
BUSY = answer(429, '{"detail": "Too much is waiting."}', "Retry-After: 0\r\n")
HANG_UP, CUT_SHORT, SILENCE, TRICKLE = b"", DECIDED[:-5], b"silence", b"trickle"


class RetryTests(unittest.TestCase):
    def connect(self, *script: bytes, deadline: float = 30, retries: int = 6) -> Client:
        """The server gives the script's answers in turn, and then the last one again."""
        self.bodies: list[Any] = []
        self.ports: list[int] = []
        test, over = self, threading.Event()

        class Handler(BaseHTTPRequestHandler):
            protocol_version = "HTTP/1.1"

            def do_POST(self) -> None:
                step = script[min(len(test.bodies), len(script) - 1)]
                test.bodies.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
                test.ports.append(self.client_address[1])
                self.close_connection = step in (HANG_UP, CUT_SHORT, SILENCE, TRICKLE)
                with suppress(OSError):
                    if step == SILENCE:
                        over.wait()
                    elif step == TRICKLE:
                        self.wfile.write(b"HTTP/1.1 200 X\r\nContent-Length: 99999\r\n\r\n")
                        while not over.wait(0.01):
                            self.wfile.write(b" ")
                    else:
                        self.wfile.write(step)

            def do_PATCH(self) -> None:
                self.do_POST()

        server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        client = Client(f"http://127.0.0.1:{server.server_port}", key="", deadline=deadline, retries=retries)
        for step in (server.server_close, server.shutdown, over.set, client.close):
            self.addCleanup(step)
        return client

    def test_a_retry_has_the_same_id(self) -> None:
        client = self.connect(HANG_UP, CUT_SHORT, BUSY, DECIDED)
        with self.assertLogs("satchel"):
            self.assertEqual(client.decide("chat").arm, "a")
        self.assertEqual(self.bodies, [{"id": self.bodies[0]["id"]}] * 4)

    def test_silence_is_retried_within_the_deadline(self) -> None:
        with self.assertLogs("satchel"):
            self.assertEqual(self.connect(SILENCE, DECIDED, deadline=3).decide("chat").arm, "a")

    def test_the_deadline_ends_silence_and_a_trickle(self) -> None:
        for step in SILENCE, TRICKLE:
            with self.subTest(step), self.assertRaisesRegex(UnavailableError, "timed out"):
                self.connect(step, deadline=0.2, retries=0).decide("chat")

    def test_the_retries_run_out(self) -> None:
        with self.assertLogs("satchel"), self.assertRaisesRegex(UnavailableError, "Too much is waiting"):
            self.connect(BUSY, retries=2).decide("chat")
        self.assertEqual(len(self.bodies), 3)

    def test_what_no_retry_can_mend_is_raised_at_once(self) -> None:
        for step, error, words in [
            (answer(503, '{"detail": "Locked."}', "Retry-After: 60\r\n"), UnavailableError, "Locked"),
            (answer(500, '{"detail": "Damaged."}'), UnavailableError, "Damaged"),
            (answer(200, "<html>"), UnavailableError, "not as a Satchel server"),
            (answer(302, "", "Location: /\r\n"), UnavailableError, "302"),
            (answer(404, "<html>"), RefusedError, "not as a Satchel server"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                self.connect(step).decide("chat")
            self.assertEqual(len(self.bodies), 1)

    def test_a_connection_is_kept_and_its_closing_costs_no_retry(self) -> None:
        client = self.connect(DECIDED, HANG_UP, DECIDED, retries=0)
        client.decide("chat")
        client.decide("chat")
        self.assertEqual([port == self.ports[0] for port in self.ports], [True, True, False])

    @unittest.skipUnless(hasattr(os, "fork"), "It needs fork.")
    def test_a_forked_worker_opens_its_own_connection(self) -> None:
        client = self.connect(DECIDED)
        client.decide("chat")
        if (child := os.fork()) == 0:
            try:
                client.decide("chat")
            finally:
                os._exit(0)
        os.waitpid(child, 0)
        client.decide("chat")
        self.assertEqual([port == self.ports[0] for port in self.ports], [True, False, True])

    def test_a_block_that_cannot_settle_keeps_its_answer_or_its_own_exception(self) -> None:
        with self.assertLogs("satchel", "ERROR"), self.connect(DECIDED, BUSY, retries=0).decision("chat") as call:
            call.used = {"usd": Decimal("0.25")}
        self.assertEqual(self.bodies[1], {"used": {"usd": 0.25}})

        client = self.connect(DECIDED, BUSY, retries=0)
        with self.assertLogs("satchel", "ERROR"), self.assertRaises(KeyError), client.decision("chat"):
            raise KeyError

    def test_bad_settings_are_refused_and_no_secret_is_quoted(self) -> None:
        for url, key in [("127.0.0.1:8080", ""), ("http://me:secret@127.0.0.1", ""), ("http://127.0.0.1", "se\ncret")]:
            with self.subTest(url), self.assertRaises(ValueError) as caught:
                Client(url, key=key)
            self.assertNotIn("cret", str(caught.exception))
