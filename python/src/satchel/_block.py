"""A `with` block around one request, which settles its decision however it ends."""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import SupportsFloat

from ._errors import NoArmError, UnavailableError
from ._server import log
from ._values import Amounts, Decision, checked_amounts


@dataclass(slots=True)
class Call:
    """A decision that is being carried out. Set `used` as soon as you know it, and `reward` if you know that too."""

    id: str
    arm: str
    allowance: Mapping[str, float]
    used: Amounts | None = None
    reward: SupportsFloat | None = None


class Block:
    """What `Client.decision` returns, for one `with` or `async with`."""

    def __init__(self, decide: Callable[[], Decision], report: Callable[[Call], object]) -> None:
        self._decide = decide
        self._report = report
        self._call: Call

    def __enter__(self) -> Call:
        decision = self._decide()
        if decision.arm is None:
            raise TypeError("A split has no one arm for a block to use. Call decide and record.")
        if decision.arm == "none":
            raise NoArmError(f"No arm serves this request: {decision.reason}.", decision.reason)
        self._call = Call(decision.id, decision.arm, decision.allowance)
        return self._call

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        call = self._call
        unnamed = call.allowance if error is None or _was_cut_off(error) else dict.fromkeys(call.allowance, 0.0)
        # A cancellation is not an Exception, and says nothing about the arm.
        reward = 0 if call.reward is None and isinstance(error, Exception) else call.reward
        try:
            used = {**unnamed, **(checked_amounts(call.used) or {})}
            self._report(Call(call.id, call.arm, call.allowance, used, reward))
        except Exception as failure:
            # Neither the block's own exception nor an answer that has been paid for is lost to Satchel's absence.
            if error is None and not isinstance(failure, UnavailableError):
                raise
            log.error("The decision %s could not be settled, and will expire. %s", call.id, failure)

    async def __aenter__(self) -> Call:
        entering = asyncio.get_running_loop().run_in_executor(None, self.__enter__)
        try:
            return await asyncio.shield(entering)
        except asyncio.CancelledError:
            entering.add_done_callback(self._release)
            raise

    async def __aexit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        await asyncio.shield(asyncio.get_running_loop().run_in_executor(None, self.__exit__, kind, error, traceback))

    def _release(self, entering: "asyncio.Future[Call]") -> None:
        """Frees the allowance of a decision that came after its caller had gone."""
        if not entering.cancelled() and entering.exception() is None:
            self._call.used = dict.fromkeys(self._call.allowance, 0)
            entering.get_loop().run_in_executor(None, self.__exit__, None, None, None)


def _was_cut_off(error: BaseException | None) -> bool:
    """Whether a timeout or a cancellation lies behind an error. The work may then have gone on, and been billed."""
    seen: list[BaseException] = []
    while error is not None and error not in seen:
        if isinstance(error, TimeoutError) or not isinstance(error, Exception):
            return True
        seen.append(error)
        error = error.__cause__ or error.__context__
    return False
