"""What a call raises."""


class SatchelError(Exception):
    """The base of this package's errors. Its message never holds a key."""


class RefusedError(SatchelError):
    """The request is wrong, and changed nothing. `status` is the HTTP status, and `field` the key at fault, if there is one."""

    def __init__(self, message: str, status: int = 422, field: str | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.field = field


class UnavailableError(SatchelError):
    """The server or its store is away, busy or broken. The request may have been stored, and is safe to repeat."""


class NoArmError(SatchelError):
    """A `with` block got the arm `none`, and did not run. `reason` is the decision's, such as `no-budget`."""

    def __init__(self, message: str, reason: str | None = None) -> None:
        super().__init__(message)
        self.reason = reason
