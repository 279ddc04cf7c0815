"""An axis: its range, its ticks, and where a value lies along it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    label: str = ""  # prose
    log: bool = False

    @classmethod
    def around(cls, values: Sequence[float], label: str = "", log: bool = False) -> "Axis":
        """An axis with round ends that holds the values, but for the few near a pole."""
        ordered = sorted(math.log10(value) if log else value for value in values)
        low, high = ordered[0], ordered[-1]
        few = len(ordered) // 20
        inner_low, inner_high = ordered[few], ordered[-1 - few]
        if not log and 0 < 8 * (spread := inner_high - inner_low) < high - low:
            low, high = max(low, inner_low - spread / 2), min(high, inner_high + spread / 2)
        if high - low <= 1e-9 * abs(high):
            low, high = low - (abs(low) / 2 or 1), high + (abs(high) / 2 or 1)
        step = math.ceil(_step(high - low)) if log else _step(high - low)
        low, high = step * math.floor(low / step + 1e-3), step * math.ceil(high / step - 1e-3)
        return (
            cls(10.0 ** max(low, -307), 10.0 ** min(high, 308), label, log) if log else cls(low, high, label)
        )

    def place(self, value: float) -> float:
        """From 0 at the low end to 1 at the high one."""
        low, high, value = map(math.log10 if self.log else float, (self.low, self.high, value))
        return (value - low) / (high - low)

    def value(self, place: float) -> float:
        if self.log:
            return self.low * (self.high / self.low) ** place
        return self.low * (1 - place) + self.high * place

    def ticks(self) -> list[tuple[float, str]]:
        """The place and the text of each."""
        if self.log and self.high >= 999 * self.low:
            low, high = math.log10(self.low), math.log10(self.high)
            powers = map(int, _multiples(math.ceil(_step(high - low)), low, high))
            return [(self.place(10.0**n), f"10{str(n).translate(_RAISED)}" if n else "1") for n in powers]
        if self.log and self.high >= 10 * self.low:
            decade = 10.0 ** math.floor(math.log10(self.low))
            values = [factor * 10**n * decade for n in range(4) for factor in (1, 2, 5)]
        else:
            values = _multiples(_step(self.high - self.low), self.low, self.high)
        ticks = [(self.place(v), f"{v:.6g}".replace("-", "−")) for v in values]
        return [(place, text) for place, text in ticks if -0.001 < place < 1.001]


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step - 1e-3), math.floor(high / step + 1e-3) + 1)]


def _step(span: float) -> float:
    """1, 2 or 5 times a power of ten, for at most eight intervals."""
    power = 10.0 ** math.floor(math.log10(span / 8))
    return next(factor * power for factor in (1, 2, 5, 10) if span / (factor * power) <= 8.001)
