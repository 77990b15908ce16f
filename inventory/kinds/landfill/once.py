"""Quantities are told apart by identity, so two threads must never each build their own."""

from collections.abc import Callable
from functools import cache, wraps
from threading import RLock
from typing import ParamSpec, TypeVar, cast

P = ParamSpec("P")
T = TypeVar("T")
_BUILDING = RLock()


def once(build: Callable[P, T]) -> Callable[P, T]:
    remembered = cast(Callable[P, T], cache(build))

    @wraps(build)
    def locked(*arguments: P.args, **named: P.kwargs) -> T:
        with _BUILDING:
            return remembered(*arguments, **named)

    return locked
