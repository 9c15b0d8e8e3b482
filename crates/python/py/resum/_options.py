"""Between Python's habits and the command's: keywords, errors, warnings and progress."""

import contextlib
import os
import re
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from resum._native import InputError, NoResultError
from resum._numbers import text

Progress: TypeAlias = bool | Callable[[int, int], object]
Remarks: TypeAlias = list[tuple[str, str]]

# These would only change what is printed.
_OF_THE_TERMINAL = {"format", "help", "verbose"}
_SEPARATORS = {"entry": "/", "range": ":"}
_PACKAGE = os.path.dirname(__file__) + os.sep


class ResumWarning(UserWarning):
    """Something to know about a result. Its `code` is stable, and its wording is not."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def _value(name: str, value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Iterable) and not isinstance(value, str):
        items = value.flat if isinstance(value, np.ndarray) else value
        return _SEPARATORS.get(name, ",").join(map(text, items))
    return text(value)


def arguments(options: Mapping[str, Any]) -> list[str]:
    """The command's flags for these keywords. `None` and `False` leave one out."""
    flags = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if name in _OF_THE_TERMINAL:
            raise InputError(f"{name} is an option of the command only")
        if isinstance(value, Mapping):
            flags += [f"{flag}={key}={text(item)}" for key, item in value.items()]
        elif isinstance(value, bool | np.bool_):
            flags += [flag] * bool(value)
        elif value is not None:
            flags.append(f"{flag}={_value(name, value)}")
    return flags


def reworded(message: str) -> str:
    """The message with keywords in place of flags."""

    def keyword(flag: re.Match[str]) -> str:
        return f"`{flag[1].replace('-', '_')}`"

    return re.sub(r"(?<![\w/.-])'?--([a-z][a-z-]*)(?![\w.])(?: <[^>]*>)?'?", keyword, message)


@contextlib.contextmanager
def calling(progress: Progress = False) -> Iterator[Callable[[int, int], object] | None]:
    """Surrounds a call of the compiled part, and gives what it should report its progress to."""
    start, shown = time.monotonic(), ""

    def show(done: int, total: int) -> None:
        nonlocal shown
        if time.monotonic() > start + 0.4:
            shown = f"resum: {done} of {total}".ljust(len(shown))
            print("\r" + shown, end="", file=sys.stderr, flush=True)

    try:
        yield progress if callable(progress) else show if progress else None
    except (InputError, NoResultError) as error:
        raise type(error)(reworded(str(error))) from None
    finally:
        if shown:
            print("\r" + " " * len(shown) + "\r", end="", file=sys.stderr, flush=True)


def warn(remarks: Remarks) -> None:
    """Issues each as a warning of the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    for code, message in remarks:
        warnings.warn(ResumWarning(reworded(message), code), stacklevel=level)


def check_version(version: int) -> None:
    """Refuses a pickle of a later format."""
    if version != 1:
        raise InputError(f"this pickle has format {version}; it needs a later version of resum")
