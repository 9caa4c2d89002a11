"""Sends JSON until it is answered or its deadline passes. Every call of this package is safe to repeat."""

import json
import logging
import random
import ssl
import time
from http.client import HTTPException
from typing import Any

from ._connections import Connections, Response
from ._errors import RefusedError, UnavailableError

log = logging.getLogger("satchel")

# A 500 is a damaged store or a fault, which no retry mends.
_PASSING = (408, 429, 502, 503, 504)
_FIRST_WAIT = 0.2

# The module's own generator is the caller's, who may have seeded it.
_jitter = random.SystemRandom()


class Server:
    def __init__(self, url: str, connections: Connections, deadline: float, retries: int) -> None:
        if not 0 < deadline <= 86_400:
            raise ValueError(f"The deadline is {deadline} seconds, but it must be above 0 and at most a day.")
        if not 0 <= retries <= 1000:
            raise ValueError(f"retries is {retries}, but it must be from 0 to 1000.")
        self._url = url
        self._connections = connections
        self._deadline = deadline
        self._retries = retries

    def send(self, method: str, path: str, body: object = None) -> Any:
        # float takes in Decimal and NumPy's numbers.
        content = None if body is None else json.dumps(body, allow_nan=False, default=float).encode()
        end = time.monotonic() + self._deadline
        retries = 0
        while True:
            wait = _FIRST_WAIT * 2**retries * _jitter.uniform(0.75, 1.25)
            until = end if retries == self._retries else min(end, time.monotonic() + self._deadline / 3)
            try:
                response = self._connections.exchange(method, path, content, until)
            except ssl.SSLCertVerificationError as error:
                raise UnavailableError(f"The certificate of {self._url} is not trusted: {error.verify_message}") from error
            except (OSError, HTTPException) as error:
                cause = f"{self._url} did not answer: {error}"
            else:
                if response.status not in _PASSING:
                    return self._read(response)
                cause = self._problem(response)["detail"]
                wait = float(response.retry_after) if response.retry_after.isdecimal() else wait

            if retries == self._retries or time.monotonic() + wait >= end:
                raise UnavailableError(cause)
            log.warning("%s %s is sent again in %.1f s. %s", method, path, wait, cause)
            time.sleep(wait)
            retries += 1

    def _read(self, response: Response) -> Any:
        if response.status < 300 and (answer := _parse(response)) is not None:
            return answer
        problem = self._problem(response)
        if 400 <= response.status < 500:
            raise RefusedError(problem["detail"], response.status, problem.get("field"))
        raise UnavailableError(problem["detail"])

    def _problem(self, response: Response) -> dict[str, Any]:
        problem = _parse(response)
        if isinstance(problem, dict) and "detail" in problem:
            return problem
        return {"detail": f"{self._url} answered {response.status}, and not as a Satchel server does."}


def _parse(response: Response) -> Any:
    try:
        return json.loads(response.body)
    except ValueError:
        return None
