"""A number as it was printed: its value, and the size of its last digit."""

import re
from dataclasses import dataclass
from decimal import Decimal, localcontext

import sympy as sp

_DECIMAL = re.compile(r"-?\s*(\d+\.?\d*|\.\d+)")
_PLAIN = re.compile(r"[-+]?([0-9]{1,60}\.?[0-9]{0,60}|\.[0-9]{1,60})([eE][-+]?[0-9]{1,3})?")
_TIE = sp.Rational(1, 10**20)  # a value on the boundary may be rounded either way


@dataclass(frozen=True)
class Printed:
    text: str
    value: sp.Rational
    unit: sp.Rational

    @staticmethod
    def is_number(text: str) -> bool:
        return bool(_PLAIN.fullmatch(text))

    @classmethod
    def of(cls, text: str) -> "Printed":
        """A number in plain or in e notation."""
        number = Decimal(text)
        return cls(
            text, sp.Rational(*number.as_integer_ratio()), sp.Integer(10) ** number.as_tuple().exponent
        )

    def shifted(self, places: int) -> "Printed":
        """The same digits, times a power of ten."""
        scale = sp.Integer(10) ** places
        return Printed(
            f"{_decimal(self.value * scale, self.unit * scale):f}", self.value * scale, self.unit * scale
        )

    @property
    def digits(self) -> int:
        """How many are significant."""
        return len(str(abs(int(self.value / self.unit))))

    @property
    def plain(self) -> str:
        return f"{_decimal(self.value, self.unit):g}"

    def matches(self, value: sp.Rational) -> bool:
        return bool(abs(value - self.value) <= self.unit * (sp.S.Half + _TIE))

    def off_by_last_digit(self, value: sp.Rational) -> bool:
        """As truncating would leave it, or rounding twice. But 1 for 2.9 is no small thing."""
        return bool(abs(value - self.value) < max(self.unit, min(2 * self.unit, abs(value) / 4)))

    def rewritten(self, value: sp.Rational) -> str:
        """Another value in the same style, to the same place; further, if a digit would not show there."""
        mantissa = _DECIMAL.search(self.text)
        assert mantissa is not None
        places = len(mantissa[1].partition(".")[2])
        scale = abs(self.value / sp.Rational(mantissa[1])) if self.value else self.unit * 10**places
        unit = self.unit
        while value and abs(value) < unit * min(self.digits, 2):
            unit /= 10
        number = f"{_decimal(value / scale, unit / scale):f}"
        return self.text[: mantissa.start()] + number + self.text[mantissa.end() :]


def _decimal(value: sp.Rational, unit: sp.Rational) -> Decimal:
    steps = int(sp.floor(value / unit + sp.S.Half))
    with localcontext(prec=len(str(steps)) + 400):
        return steps * (Decimal(unit.p) / unit.q)
