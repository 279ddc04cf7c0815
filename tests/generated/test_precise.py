"""The high-precision call."""

from fractions import Fraction

import mpmath as mp
import numpy as np
import pytest

from derive import precisely


@pytest.mark.parametrize(
    ("name", "arguments", "exact"),
    [
        ("historic.largest_failure", {"past": "1/3", "future": Fraction(1, 7)}, lambda: mp.mpf(3) / 10),
        ("flaws.miss_probability", {"flaw_rate": 0.1, "size": np.int64(2)}, lambda: (1 - mp.mpf(0.1)) ** 2),
        (
            "chain.estimate_theta",
            {"strengths": np.array([2, 3]), "shape": "0.5"},
            lambda: mp.sqrt(1.25 + mp.sqrt(1.5)),
        ),
        (
            "pairs.normal_failure",
            {"stress_mean": 0, "stress_sd": 3, "strength_mean": 250, "strength_sd": 4},
            lambda: mp.ncdf(-50),
        ),
        (
            "pairs.weibull_failure",
            {"stress_scale": 1, "stress_shape": 1, "strength_scale": 1, "strength_shape": 2},
            lambda: 1 - mp.sqrt(mp.pi) * mp.exp(0.25) * mp.erfc(0.5) / 2,
        ),
    ],
)
def test_eighty_digits(name, arguments, exact):
    value = precisely(name, digits=80, **arguments)
    with mp.workdps(100):
        assert abs(value / exact() - 1) < 1e-80


def test_an_interval_is_a_pair():
    lower, upper = precisely("historic.confidence_interval", omega=1, size=1, level="0.5", digits=40)
    with mp.workdps(60):
        assert (
            abs(lower - 1 / (1 - 1 / mp.log(0.75))) < 1e-40 and abs(upper - 1 / (1 + 1 / mp.log(4))) < 1e-40
        )


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("historic.nothing", {}, "no ledger .* 'historic.nothing'"),
        ("historic.j_from_rho", {"reliability": 1}, "reliability must be"),
        ("historic.j_from_rho", {"reliability": "__import__('os')"}, "reliability must be"),
        ("historic.j_from_rho", {"reliability": np.nan}, "reliability must be"),
        ("historic.j_from_rho", {"reliability": 0.5, "digits": 0}, "digits must be"),
        ("historic.ranked_failure", {"past": 2, "future": 1, "rank": 3}, "rank <= past"),
        ("historic.omega_estimate", {"stress_cdf": []}, "must be a sample"),
    ],
)
def test_bad_requests(name, arguments, message):
    with pytest.raises(ValueError, match=message):
        precisely(name, **arguments)
