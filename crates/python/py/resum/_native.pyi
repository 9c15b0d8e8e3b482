from collections.abc import Callable
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

_Input: TypeAlias = tuple[str, bytes] | None
_Warnings: TypeAlias = list[tuple[str, str]]
_Progress: TypeAlias = Callable[[int, int], object] | None
_Named: TypeAlias = tuple[str, Callable[..., Any]]

__all__ = [
    "VERSION",
    "Fit",
    "InputError",
    "NoResultError",
    "WidePade",
    "execute",
    "execute_on",
    "main",
    "read",
    "wide_pade",
]

VERSION: str

class InputError(ValueError): ...
class NoResultError(ValueError): ...

@final
class Fit:
    def __new__(cls, arguments: list[str], input: _Input) -> Fit: ...
    def about(self) -> tuple[str, int, str, _Warnings]: ...
    def ask(self, arguments: list[str], progress: _Progress) -> tuple[str, _Warnings]: ...
    def values(self, points: str) -> tuple[list[complex], _Warnings]: ...
    def quick_values(self, points: NDArray[np.float64]) -> NDArray[np.float64]: ...

@final
class WidePade:
    def value(self, x: object) -> float | None: ...
    def values(self, points: NDArray[np.float64], exactly: bool) -> NDArray[np.float64]: ...

def wide_pade(coefficients: object, l: int, m: int) -> WidePade | None: ...
def main(arguments: list[str]) -> int: ...
def execute(
    arguments: list[str],
    input: _Input,
    progress: _Progress,
    methods: list[_Named],
    reference: _Named | None,
) -> tuple[str, _Warnings]: ...
def execute_on(
    arguments: list[str], potential: _Named, progress: _Progress
) -> tuple[str, _Warnings]: ...
def read(
    arguments: list[str], input: _Input
) -> tuple[tuple[str, list[tuple[str, str]], list[float | None], list[str]], _Warnings]: ...
