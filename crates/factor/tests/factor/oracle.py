"""Factor approximants of random series by Prony's method, sharing nothing with the Rust code.

Usage, with mpmath installed: python3 oracle.py 60 > oracle.txt
"""

import random
import sys
from typing import Any

import mpmath as mp

mp.mp.dps = 400


def number(text: str) -> Any:
    real, _, imaginary = text.removesuffix("i").partition("+")
    return mp.mpf(real) + (mp.mpc(0, imaginary) if imaginary else 0)


def moments(terms: list[Any]) -> list[Any]:
    """The sums of n A^m for m = 1, 2, ..., by Newton's identities."""
    sums: list[Any] = []
    for m in range(1, len(terms)):
        known = sum(terms[m - j] * sums[j - 1] for j in range(1, m))
        sums.append((m * terms[m] - known) / terms[0])
    return [(-1) ** index * value for index, value in enumerate(sums)]


def factors(terms: list[Any], pin: Any, nu: Any) -> list[tuple[Any, Any]]:
    sums = moments(terms) if nu is None else [nu, *moments(terms)]
    pinned = [pin] if len(sums) % 2 else []
    free = [b - pin * a for a, b in zip(sums, sums[1:], strict=False)] if pinned else sums
    count = len(free) // 2
    hankel = mp.matrix([free[row : row + count] for row in range(count)])
    lower = mp.lu_solve(hankel, [-value for value in free[count:]])
    nodes = [*mp.polyroots([1, *reversed(list(lower))], maxsteps=2000, extraprec=2000), *pinned]
    first = 1 if nu is None else 0
    powers = mp.matrix([[a ** (first + row) for a in nodes] for row in range(len(nodes))])
    return list(zip(nodes, mp.lu_solve(powers, sums[: len(nodes)]), strict=True))


def outcome(constant: Any, found: list[tuple[Any, Any]], x: Any) -> str:
    crossed = [-1 / a.real for a, _ in found if abs(a.imag) < 1e-200 and 1 + a.real * x < 0]
    if crossed:
        return f"branch;{mp.nstr(min(crossed, key=abs), 36)}"
    value = constant * mp.exp(sum(n * mp.log(1 + a * x) for a, n in found))
    is_real = abs(value.imag) < 1e-200 * abs(value)
    imaginary = "" if is_real else f"+{mp.nstr(value.imag, 36)}i".replace("+-", "-")
    return f"value;{mp.nstr(value.real, 36)}{imaginary}"


def row(draw: random.Random) -> str:
    def fraction(size: int = 1) -> str:
        return f"{draw.choice([-1, 1]) * draw.randint(1, 999) * size}/{draw.randint(500, 999)}"

    kind = draw.choice(["real", "factorial", "complex"])
    sizes = [int(mp.factorial(n)) if kind == "factorial" else 1 for n in range(draw.randint(3, 17))]
    terms = [
        fraction(size) + (f"+{draw.randint(1, 9)}i" if kind == "complex" else "") for size in sizes
    ]
    pin, nu, x = draw.choice(["1", fraction()]), draw.choice(["", "", fraction()]), fraction()
    values = [number(term) for term in terms]
    found = factors(values, number(pin), number(nu) if nu else None)
    return f"{' '.join(terms)};{pin};{nu};{x};{outcome(values[0], found, number(x))}"


if __name__ == "__main__":
    print("# Written by oracle.py. Terms; pin; exponent at infinity; x; value or branch point.")
    seeded = random.Random(1)
    for _ in range(int(sys.argv[1])):
        print(row(seeded))
