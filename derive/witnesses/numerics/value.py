"""A computed number, with how far it can be trusted."""

from dataclasses import dataclass
from typing import Any

import mpmath
from flint import acb, arb, fmpq
from mpmath.libmp import from_man_exp

from derive.witnesses.numerics.scalars import Number, is_infinite, precision


def _raw(x: arb) -> tuple[int, ...]:
    """An exact ball in mpmath's own form, which bypasses its global precision."""
    mantissa, exponent = x.man_exp()
    return from_man_exp(int(mantissa), int(exponent))


@dataclass(frozen=True)
class Value:
    """A number within `radius` of `mid`. A part that cannot be told from zero has a `mid` of exactly 0."""

    mid: Any  # an mpmath mpf or mpc; +-inf for a divergence
    radius: Any  # an mpf
    rigorous: bool  # the radius is a bound rather than an estimate

    @classmethod
    def of(cls, x: Number, rigorous: bool, bits: int) -> "Value":
        if is_infinite(x):
            return cls(mpmath.inf * x.direction, mpmath.mpf(0), rigorous)
        with precision(bits):
            z = acb(arb(x)) if type(x) is fmpq else acb(x)
            re, im = (arb(0, part.abs_upper()) if part.contains(0) else part for part in (z.real, z.imag))
            spread = (re.rad() + im.rad()).abs_upper()
        make = mpmath.mp.make_mpf
        mid = make(_raw(re.mid())) if im.mid() == 0 else mpmath.mp.make_mpc((_raw(re.mid()), _raw(im.mid())))
        return cls(mid, make(_raw(spread)), rigorous)

    def text(self, digits: int = 15) -> str:
        """The value in decimal, to at most so many significant digits, and to none that are unknown."""
        if mpmath.isinf(self.mid):
            return "∞" if self.mid > 0 else "-∞"
        if self.mid and self.radius:
            digits = max(1, min(digits, int((mpmath.mag(self.mid) - mpmath.mag(self.radius)) * 0.30103)))
        re, im = (mpmath.nstr(part, digits).removesuffix(".0") for part in (self.mid.real, self.mid.imag))
        if im == "0":
            return re
        return f"{im}i" if re == "0" else f"{re} {'-' if im[0] == '-' else '+'} {im.lstrip('-')}i"
