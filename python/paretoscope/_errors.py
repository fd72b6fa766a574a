"""What the package raises. A run that is infeasible, stopped or failed is a result, not an error."""


class Error(Exception):
    """The base of the package's exceptions."""


class InputError(Error, ValueError):
    """A model or an option cannot be used. A fault in a text has its place, counted from 1."""

    def __init__(
        self, message: str, file: str | None = None, line: int | None = None, column: int | None = None
    ) -> None:
        place = ":".join(str(part) for part in (file, line, column) if part)
        super().__init__(f"{place}: {message}" if place else message)
        self.message, self.file, self.line, self.column = message, file, line, column


class EngineError(Error):
    """The `paretoscope` program is missing, or ended without a result."""


class ServerError(Error):
    """A server cannot be reached, or refuses a request with this HTTP status."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class ModelWarning(UserWarning):
    """A model's text was read, and holds a likely mistake."""
