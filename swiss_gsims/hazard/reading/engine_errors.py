"""Calling the engine's readers so that users get our kind of errors and warnings."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from swiss_gsims.errors import InputError, InputWarning
from swiss_gsims.hazard.job import UnsupportedError


class _AsWarnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        warnings.warn(f"The engine says: {record.getMessage()}", InputWarning, stacklevel=2)


@contextmanager
def engine_reading(path: str | Path) -> Iterator[None]:
    """Whatever the engine raises in the block becomes an `InputError` about ``path``."""
    root, handler = logging.getLogger(), _AsWarnings(logging.WARNING)
    # Without a handler, the engine's first message would install one that prints. Inside `oq` it has its log.
    if not root.handlers:
        root.addHandler(handler)
    try:
        yield
    except (InputError, UnsupportedError):
        raise
    except Exception as error:  # Its readers assert, and raise whatever their first bad line does.
        cause = " ".join(str(error).split())[:400].rstrip(".") or type(error).__name__
        raise InputError(f"{path}: the engine refuses it ({cause}). Correct it.") from error
    finally:
        root.removeHandler(handler)
