"""What is sent and answered. Fields that only a later server sends are skipped."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, SupportsFloat

Amounts = Mapping[str, SupportsFloat]
Features = Mapping[str, str | SupportsFloat | None]


@dataclass(frozen=True)
class Decision:
    """What to do, and the most of each resource that doing it may use."""

    id: str
    period: int
    arm: str | None
    """`none` if nothing is to be done, with a `reason`. A split has `shares` in its place."""
    allowance: Mapping[str, float]
    probability: float | None = None
    shares: Mapping[str, float] | None = None
    reason: str | None = None
    expires_at: datetime | None = None


@dataclass(frozen=True)
class Receipt:
    """The answer to an outcome. `applied` is false for a repeat, and `flags` says what was odd about it."""

    applied: bool
    flags: tuple[str, ...]
    standing_revision: int | None = None
    """Set if the report, or a total in it, was ignored for want of a revision above this one."""


def checked_amounts(amounts: Amounts | None, name: str = "used") -> Amounts | None:
    if amounts is not None and not isinstance(amounts, Mapping):
        raise TypeError(f"{name} is {amounts!r}, but it must name its resources, as in {{'usd': 0.02}}.")
    return None if amounts is None else dict(amounts)


def read_decision(json: Mapping[str, Any]) -> Decision:
    return Decision(
        id=json["id"],
        period=json["period"],
        arm=json.get("arm"),
        allowance=json.get("allowance", {}),
        probability=json.get("probability"),
        shares=json.get("shares"),
        reason=json.get("reason"),
        expires_at=_read_time(json["expiresAt"]) if "expiresAt" in json else None,
    )


def read_receipt(json: Mapping[str, Any]) -> Receipt:
    return Receipt(json["applied"], tuple(json["flags"]), json.get("standingRevision"))


def _read_time(text: str) -> datetime:
    # Python 3.10 reads neither a Z nor seven digits of a second.
    return datetime.fromisoformat(re.sub(r"\.\d+", "", text).replace("Z", "+00:00"))
