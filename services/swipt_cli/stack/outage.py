"""Turns a database error into a one-line message for the terminal."""

from collections.abc import Iterator
from contextlib import contextmanager

from swipt_cli.stack.folders import StackError


@contextmanager
def explaining_outage() -> Iterator[None]:
    from sqlalchemy.exc import ArgumentError, DBAPIError

    try:
        yield
    except ArgumentError:
        raise StackError(
            "Give SWIPT_DATABASE_URL as postgresql://USER:PASSWORD@HOST/NAME."
        ) from None
    except DBAPIError as error:
        raise StackError(f"The database cannot be used: {error.orig}") from None
