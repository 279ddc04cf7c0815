"""Seeded arguments over each function's whole domain, and the error against a reference."""

import inspect
import math
import random

import mpmath as mp

import generated

FUNCTIONS = {
    f"{module}.{name}": getattr(getattr(generated, module), name)
    for module in generated.__all__
    for name in getattr(generated, module).__all__
}
ANY_DECADES = (0.3, 1, 1, 2, 4, 9, 30, 299)
THETAS = {"fgm": (-1, 1), "lai_xie": (-1, 3), "huang_kotz": (-0.25, 0.5), "amh": (-1, 1)}
SAMPLES = {"stresses", "strengths", "stress_cdf", "thetas", "sizes"}
_COUNTS = {"links", "cycles", "size", "sizes", "rank", "excesses", "stress_size", "strength_size"}
_CHANCES = {
    "level",
    "significance",
    "reliability",
    "stress_cdf",
    "flaw_rate",
    "flawed_failure",
    "flawed_survival",
}


def cases(name, count, decades=ANY_DECADES, largest_size=1e15):
    """Arguments by keyword. Some are huge or tiny, some on an edge, and some nearly equal to another."""
    rng = random.Random(name)
    for n in range(count):
        length, case, latest = rng.choice((2, 3, 5)), {}, {}
        for argument in inspect.signature(FUNCTIONS[name]).parameters:
            items = []
            for _ in range(length if argument in SAMPLES else 1):
                kind = _kind(name, argument)
                value = _draw(rng, kind, decades[n % len(decades)] if rng.random() < 0.7 else 1)
                if kind in ("positive", "real") and kind in latest and rng.random() < 0.3:
                    value = latest[kind] * (1 + rng.choice((0, 1, -0.5)) * 10 ** rng.uniform(-16, 0))
                latest[kind] = value
                items.append(min(value, largest_size) if argument in ("size", "sizes") else value)
            case[argument] = items if argument in SAMPLES else items[0]
        yield _mended(name, case, rng)


def _kind(name, argument):
    if name.startswith("copula") and argument == "theta":
        return next(ends for family, ends in THETAS.items() if family in name)
    if argument in _COUNTS or (argument in ("past", "future") and ("ranked" in name or "exceedance" in name)):
        return "count"
    if argument in _CHANCES:
        return (0, 1) if argument.startswith("flaw") and "detection" not in name else "chance"
    if argument in ("wear", "stress", "divergence"):
        return "nonnegative"
    located = (
        argument.endswith(("mu", "location", "mean")) and "exponential" not in name and "factor" not in name
    )
    return "real" if located or (argument in SAMPLES and ".normal" in name) else "positive"


def _draw(rng, kind, decades):
    size = 10 ** rng.uniform(-decades, decades)
    if kind == "count":
        return float(round(10 ** rng.uniform(0, min(decades + 0.5, 15))))
    if kind == "chance":
        return min(rng.choice((rng.random(), min(size, 1 / size), 1 - min(size, 1 / size) / 2)), 1 - 2**-53)
    if isinstance(kind, tuple):
        low, high = kind
        inset = (high - low) * min(size, 1 / size)
        return float(
            rng.choice((low, high, low + inset, high - inset, rng.uniform(low, high), rng.uniform(low, high)))
        )
    if kind != "positive" and rng.random() < 0.1:
        return 0.0
    return size * rng.choice((1, -1)) if kind == "real" else size


def _mended(name, case, rng):
    """The conditions between arguments."""
    if "rank" in case:
        case["rank"] = min(case["rank"], case["past"])
    if "excesses" in case:
        likely = round(case["future"] * case["rank"] / case["past"])
        case["excesses"] = float(min(rng.choice((case["excesses"] - 1, likely)), case["future"]))
    for size in {"stress_size", "strength_size"} & set(case):
        case[size] += 1
    if ".normal" in name and "stresses" in case and len(set(case["stresses"])) == 1:
        case["stresses"][0] = 2 * case["stresses"][0] + 1
    return case


def excess(name, reference, case, bound, digits):
    """The relative error, in units of bound × max(1, condition number)."""

    def exact(**changes):
        given = {
            k: [*map(mp.mpf, v)] if isinstance(v, list) else mp.mpf(v) for k, v in case.items()
        } | changes
        return _parts(reference(*given.values()))

    def distance(value, true):
        if abs(true) > 1.79e308:
            return 0 if value * mp.sign(true) > 1.79e308 else math.inf
        return float(abs(value - true) / max(abs(true), 1e-300)) if not mp.isnan(value) else math.inf

    with mp.workdps(digits):
        truths = exact()
        errors = [
            distance(mp.mpf(x), true) / bound
            for x, true in zip(_parts(FUNCTIONS[name](**case)), truths, strict=True)
        ]
        worst, step = errors, mp.mpf(2) ** -60
        for argument, value in case.items():
            if max(worst) > 1:
                moved = [x * (1 - step) for x in value] if isinstance(value, list) else value * (1 - step)
                for changed in _one_at_a_time(value, moved):
                    conditions = [
                        distance(*pair) / step
                        for pair in zip(exact(**{argument: changed}), truths, strict=True)
                    ]
                    worst = [min(w, e / max(1, c)) for w, e, c in zip(worst, errors, conditions, strict=True)]
    return float(max(worst))


def _one_at_a_time(value, moved):
    if not isinstance(value, list):
        return [moved]
    return [[moved[n] if k == n else mp.mpf(x) for k, x in enumerate(value)] for n in range(len(value))]


def _parts(value):
    return value if isinstance(value, tuple) else (value,)
