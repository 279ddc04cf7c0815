"""Generated functions against their definitions, written out afresh and evaluated by mpmath at 50 digits."""

import mpmath as mp
import pytest

from generated import bounds, copula, historic

pytestmark = pytest.mark.filterwarnings("error")


def ranked(past, future, rank):
    return mp.quad(lambda y: y ** (future + past - rank) * (1 - y) ** (rank - 1), [0, 0.5, 1]) / mp.beta(
        past - rank + 1, rank
    )


def poisson(past, future):
    """No stress exceeds the largest past one: condition on both counts."""
    mass = lambda n, mean: mp.exp(-mean) * mean**n / mp.factorial(n)  # noqa: E731
    pairs = ((k, h) for k in range(60) for h in range(60))
    return mp.fsum(mass(k, past) * mass(h, future) * (mp.mpf(k) / (k + h) if h else 1) for k, h in pairs)


def j_divergence(k, h):
    densities = lambda y: (k * y ** (k - 1), h * y ** (h - 1))  # noqa: E731
    return mp.quad(lambda y: mp.fsub(*densities(y)) * mp.log(mp.fdiv(*densities(y))), [0, 0.5, 1])


def under(family):
    def reliability(stress_rate, strength_rate, theta):
        def below(u):
            return mp.diff(lambda s: family(s, 1 - (1 - u) ** (strength_rate / stress_rate), theta), u)

        return 1 - mp.quad(below, [0, 0.5, 1])

    return reliability


def makarov(cdf):
    def both(m, s, n, t):
        gap = lambda x: cdf((x - m) / s) - cdf((x - n) / t)  # noqa: E731
        grid = [mp.mpf(i) / 8 for i in range(-240, 240)]
        turns = [mp.findroot(lambda x: mp.diff(gap, x), best(grid, key=gap)) for best in (max, min)]
        return gap(turns[0]), 1 + gap(turns[1])

    return both


CASES = [
    (historic.largest_reliability, lambda k, h: ranked(k, h, 1), (100, 20)),
    (historic.ranked_reliability, ranked, (100, 20, 2)),
    (historic.ranked_failure, lambda *a: 1 - ranked(*a), (9, 4, 3)),
    (historic.poisson_reliability, poisson, (1, 1)),
    (historic.poisson_failure, lambda *a: 1 - poisson(*a), (2.5, 0.25)),
    (historic.j_divergence, j_divergence, (7, 3)),
    (copula.fgm_reliability, under(lambda u, v, t: u * v * (1 + t * (1 - u) * (1 - v))), (3, 1, -0.5)),
    (
        copula.lai_xie_reliability,
        under(lambda u, v, t: u * v * (1 + t * ((1 - u) * (1 - v)) ** 2)),
        (3, 1, 3),
    ),
    (
        copula.huang_kotz_reliability,
        under(lambda u, v, t: u * v * (1 + t * (1 - u**2) * (1 - v**2))),
        (1, 2, 0.5),
    ),
    (copula.amh_reliability, under(lambda u, v, t: u * v / (1 - t * (1 - u) * (1 - v))), (3, 1, -1)),
    (copula.amh_reliability, under(lambda u, v, t: u * v / (1 - t * (1 - u) * (1 - v))), (2, 3, 0.75)),
    (bounds.normal_bounds, makarov(mp.ncdf), (6, 1, 7, 2)),
    (bounds.cauchy_bounds, makarov(lambda z: mp.atan(z) / mp.pi), (1, 3, 2, 1)),
]


@pytest.mark.parametrize(("function", "definition", "arguments"), CASES)
def test_against_the_definition(function, definition, arguments):
    with mp.workdps(50):
        expected = definition(*map(mp.mpf, arguments))
    expected = tuple(map(float, expected)) if isinstance(expected, tuple) else float(expected)
    assert function(*arguments) == pytest.approx(expected, rel=1e-12, abs=0)
