"""The calls of the HTTP API that a service makes."""

import os
import secrets
import ssl
import time
from collections.abc import Collection, Mapping
from typing import Any, SupportsFloat
from urllib.parse import quote

from ._block import Block, Running
from ._connections import Connections
from ._errors import RefusedError
from ._server import Server
from ._values import Amounts, Decision, Features, Receipt, checked_amounts, read_decision, read_receipt


class Client:
    """Live campaigns behind `satchel serve`. It keeps its connections, so make one for each server and share it.

    Args:
        url: The server's address, such as `http://127.0.0.1:8080`.
        key: The server's client key or admin key. By default the variable `SATCHEL_KEY`.
        deadline: How many seconds a call may take, with all of its retries.
        retries: How often a call is sent again at most.
        tls: For a private authority's certificate.
    """

    def __init__(
        self, url: str, *, key: str | None = None, deadline: float = 30, retries: int = 6, tls: ssl.SSLContext | None = None
    ) -> None:
        self._connections = Connections(url, (os.environ.get("SATCHEL_KEY", "") if key is None else key).strip(), tls)
        self._server = Server(url, self._connections, deadline, retries)
        self._running = Running()

    def decision(
        self,
        campaign: str,
        *,
        id: str | None = None,
        period: int | None = None,
        features: Features | None = None,
        max: Mapping[str, Amounts] | None = None,
        exclude: Collection[str] = (),
    ) -> Block:
        """Decides one request for a `with` or `async with` block, and reports its `Call` however the block ends.

        What was reported inside the block stands. Any other resource that `used` does not name is charged its allowance, or
        nothing after an HTTP error status or a connection that was never made. After an exception the call counts as `failed`.
        `none` raises `NoArmError`, and an `id` that has been used raises `RefusedError`.
        """
        request = {"fresh": True, **_request(period, features, max, exclude)}
        return Block(self, campaign, lambda: self._decide(campaign, id or _new_id(), request), self._running)

    def decide(
        self,
        campaign: str,
        *,
        id: str | None = None,
        period: int | None = None,
        features: Features | None = None,
        max: Mapping[str, Amounts] | None = None,
        exclude: Collection[str] = (),
    ) -> Decision:
        """Decides a request or a period. The arm `none` is an answer, and not an error.

        Args:
            id: A name of yours. A request with none is given one, so that a retry holds no more budget.
            period: By default the clock's.
            features: What is known of the request, such as `{"task": "sql", "length": 812}`.
            max: The most that this request uses on some arms, such as `{"large": {"usd": 0.02}}`.
            exclude: Arms that cannot be used this time.
        """
        request = _request(period, features, max, exclude)
        try:
            return self._decide(campaign, id or _new_id(), request)
        except RefusedError as refused:
            if id or refused.field != "id":
                raise
        # A period is its own id. Asking how the campaign decides would need the admin key.
        return self._decide(campaign, None, request)

    def record_part(
        self,
        campaign: str,
        id: str,
        *,
        used: Amounts | None = None,
        reward: SupportsFloat | None = None,
        more: bool = False,
        failed: bool = False,
        revision: int | None = None,
    ) -> Receipt:
        """Records a part of an outcome, and keeps the rest: the cost at once, say, and a rating later.

        With `more`, `used` is a running total, and the rest of the allowance stays held. Going back to a value that was replaced
        looks like a slow retry, and needs a higher `revision`. For a call with no answer, say `failed` and not a reward of 0.
        """
        part = _given(
            used=checked_amounts(used), reward=_number(reward), more=more or None, failed=failed or None, revision=revision
        )
        return read_receipt(self._server.send("PATCH", _path(campaign, "decisions", id, "outcome"), part))

    def record(
        self,
        campaign: str,
        id: str,
        *,
        reward: SupportsFloat | None = None,
        used: Amounts | None = None,
        demand: float | None = None,
        served: float | None = None,
        arms: Mapping[str, Mapping[str, Any]] | None = None,
        revision: int | None = None,
    ) -> Receipt:
        """Records a decision's whole outcome, in place of all that was reported before."""
        outcome = _given(
            reward=_number(reward), used=checked_amounts(used), demand=demand, served=served, arms=arms, revision=revision
        )
        return read_receipt(self._server.send("PUT", _path(campaign, "decisions", id, "outcome"), outcome))

    def get_decision(self, campaign: str, id: str) -> dict[str, Any]:
        """A decision and its outcome so far, as the HTTP API gives them."""
        return dict(self._server.send("GET", _path(campaign, "decisions", id)))

    def apply(self, spec: Mapping[str, Any]) -> dict[str, Any]:
        """Creates or amends a campaign, from the keys of a campaign file, and returns its status. Needs the admin key."""
        return dict(self._server.send("PUT", _path(spec["name"]), dict(spec)))

    def status(self, campaign: str) -> dict[str, Any]:
        """The budgets, the demand and the estimates, as the HTTP API gives them. Needs the admin key."""
        return dict(self._server.send("GET", _path(campaign)))

    def close(self) -> None:
        """Closes the idle connections. A later call opens a new one."""
        self._connections.close()

    def _decide(self, campaign: str, id: str | None, request: Mapping[str, object]) -> Decision:
        return read_decision(self._server.send("POST", _path(campaign, "decisions"), _given(id=id, **request)))


def _request(
    period: int | None, features: Features | None, max: Mapping[str, Amounts] | None, exclude: Collection[str]
) -> dict[str, object]:
    return _given(
        period=period,
        features=dict(features) if features else None,
        max={arm: checked_amounts(amounts, f"max[{arm!r}]") for arm, amounts in max.items()} if max else None,
        exclude=[exclude] if isinstance(exclude, str) else list(exclude) or None,
    )


def _path(*names: str) -> str:
    for name in names:
        if not isinstance(name, str) or not name:
            raise TypeError(f"A campaign's name and a decision's id must be text that is not empty, but one is {name!r}.")
    return "/v1/campaigns/" + "/".join(quote(name, safe="") for name in names)


def _new_id() -> str:
    # These ids rise with time, which keeps the store's index cheap.
    return f"{time.time_ns() // 1_000_000:012x}{secrets.token_hex(10)}"


def _given(**fields: object) -> dict[str, object]:
    return {name: value for name, value in fields.items() if value is not None}


def _number(value: SupportsFloat | None) -> SupportsFloat | None:
    """A thumb up or down is often a bool, which JSON would not write as a number."""
    return int(value) if isinstance(value, bool) else value
