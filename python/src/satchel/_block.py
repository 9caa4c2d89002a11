"""A `with` block around one request, which settles its decision however it ends."""

import asyncio
import socket
import ssl
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from threading import Lock
from typing import TYPE_CHECKING, SupportsFloat

from ._errors import NoArmError, RefusedError, SatchelError, UnavailableError
from ._server import log
from ._values import Amounts, Decision, checked_amounts

if TYPE_CHECKING:
    from ._client import Client


@dataclass(slots=True)
class Call:
    """A decision that is being carried out. Set `used` as soon as you know it, and `reward` if you know that too."""

    id: str
    arm: str
    allowance: Mapping[str, float]
    used: Amounts | None = None
    reward: SupportsFloat | None = None


class Running:
    """The decisions whose blocks are running. The server cannot tell a second block with the same id from a retry."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._ids: set[tuple[str, str]] = set()

    def add(self, campaign: str, id: str) -> None:
        with self._lock:
            if (campaign, id) in self._ids:
                raise RefusedError(f"The decision '{id}' is in use by another block. Give each attempt its own id.", 409, "id")
            self._ids.add((campaign, id))

    def remove(self, campaign: str, id: str) -> None:
        with self._lock:
            self._ids.discard((campaign, id))


class Block:
    """What `Client.decision` returns, for one `with` or `async with`."""

    def __init__(self, client: "Client", campaign: str, decide: Callable[[], Decision], running: Running) -> None:
        self._client = client
        self._campaign = campaign
        self._decide = decide
        self._running = running
        self._call: Call

    def __enter__(self) -> Call:
        decision = self._decide()
        if decision.arm is None:
            raise TypeError("A split has no one arm for a block to use. Call decide and record.")
        if decision.arm == "none":
            raise NoArmError(f"No arm serves this request: {decision.reason}.", decision.reason)
        self._running.add(self._campaign, decision.id)
        self._call = Call(decision.id, decision.arm, decision.allowance)
        return self._call

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        call = self._call
        # Neither a cancellation, which is not an Exception, nor an error of Satchel's says anything about the arm.
        failed = call.reward is None and isinstance(error, Exception) and not isinstance(error, SatchelError)
        try:
            self._client.record_part(self._campaign, call.id, used=self._used(error), reward=call.reward, failed=failed)
        except Exception as failure:
            # Neither the block's own exception nor an answer that has been paid for is lost to Satchel's absence.
            if error is None and not isinstance(failure, UnavailableError):
                raise
            log.error("The decision %s could not be settled, and will expire. %s", call.id, failure)
        finally:
            self._running.remove(self._campaign, call.id)

    async def __aenter__(self) -> Call:
        entering = asyncio.get_running_loop().run_in_executor(None, self.__enter__)
        try:
            return await asyncio.shield(entering)
        except asyncio.CancelledError:
            entering.add_done_callback(self._release)
            raise

    async def __aexit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        await asyncio.shield(asyncio.get_running_loop().run_in_executor(None, self.__exit__, kind, error, traceback))

    def _used(self, error: BaseException | None) -> Amounts:
        """The use to settle with. A resource that it leaves out keeps what was reported for it, or else costs nothing."""
        call = self._call
        used = checked_amounts(call.used) or {}
        unnamed = {resource: most for resource, most in call.allowance.items() if resource not in used}
        if not unnamed or _is_refusal(error):
            return used

        # Only the server knows all that was reported, since any thread or process may have done it.
        so_far = self._client.get_decision(self._campaign, call.id)
        for resource, amount in so_far.get("outcome", {}).get("used", {}).items():
            may_have_grown = error is not None and (so_far["open"] or so_far["expired"])
            if resource in unnamed and not (may_have_grown and amount < unnamed[resource]):
                del unnamed[resource]
        return {**unnamed, **used}

    def _release(self, entering: "asyncio.Future[Call]") -> None:
        """Frees the allowance of a decision that came after its caller had gone."""
        if not entering.cancelled() and entering.exception() is None:
            self._call.used = dict.fromkeys(self._call.allowance, 0)
            entering.get_loop().run_in_executor(None, self.__exit__, None, None, None)


def _is_refusal(error: BaseException | None) -> bool:
    """Whether an error is an HTTP error status or a connection that was never made. Any other may have been billed."""
    seen: list[BaseException] = []
    while isinstance(error, Exception) and not isinstance(error, TimeoutError | SatchelError) and error not in seen:
        if isinstance(error, ConnectionRefusedError | socket.gaierror | ssl.SSLCertVerificationError) or _has_error_status(error):
            return True
        seen.append(error)
        # Not its __context__, which may be the refusal of an earlier attempt.
        error = error.__cause__ or next((wrapped for wrapped in error.args if isinstance(wrapped, BaseException)), None)
    return False


def _has_error_status(error: Exception) -> bool:
    """Each HTTP library has its own exception, and they share only these names."""
    holders = error, getattr(error, "response", None)
    statuses = (getattr(holder, name, None) for holder in holders for name in ("status_code", "status", "code"))
    return any(isinstance(status, int) and 400 <= status < 600 for status in statuses)
