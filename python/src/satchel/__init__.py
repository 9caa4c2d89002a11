"""Live Satchel campaigns through a `satchel serve`. Make one `Client`, and share it between threads."""

from ._block import Block, Call
from ._client import Client
from ._errors import NoArmError, RefusedError, SatchelError, UnavailableError
from ._values import Decision, Receipt

__all__ = ["Block", "Call", "Client", "Decision", "NoArmError", "Receipt", "RefusedError", "SatchelError", "UnavailableError"]
