"""Every generated function in mpmath, written afresh and plainly: the working precision absorbs cancellation.

`test_definitions` ties the closed forms among them to the integrals and suprema that define them.
"""

import mpmath as mp
from mpmath import exp, log, sqrt

CLOSED, SPECIAL, NUMERICAL, CAREFUL = {}, {}, {}, {}


def twins(table, name, reliability):
    table[f"{name}_reliability"] = reliability
    table[f"{name}_failure"] = lambda *arguments: 1 - reliability(*arguments)


def decay(x):
    """exp(-x), for an x too large for mpmath to reduce."""
    return exp(-x) if x < 1e25 else mp.mpf(0)


def normal(z):
    return mp.ncdf(z) if abs(z) < 60 else mp.mpf(z > 0)


def log_normal(z):
    return log(normal(z)) if z > -60 else log(mp.hyperu(0.5, 0.5, z**2 / 2) / (2 * sqrt(mp.pi))) - z**2 / 2


def cauchy(z):
    return 0.5 + mp.atan(z) / mp.pi


def normal_quantile(p):
    return (
        sqrt(2) * mp.erfinv(2 * p - 1)
        if 1e-9 < p < 1 - 1e-9
        else mp.sign(p - 0.5) * far_quantile(min(p, 1 - p))
    )


@mp.extradps(40)
def far_quantile(p):
    return mp.findroot(lambda z: log(mp.ncdf(-z) / p), sqrt(-2 * log(p)), tol=1e-100)


def gamma_tail(a, x, upper=False):
    if x > 2 * a + 1000:
        return mp.mpf(not upper)
    lower = exp(a * log(x) - x - mp.loggamma(a + 1)) * mp.hyp1f1(1, a + 1, x, maxterms=10**6) if x else x
    return 1 - lower if upper else lower


def gamma_quantile(a, p):
    """Newton's method on log P against log x, which is concave, so it converges from below."""
    u = log(a) if p > 0.7 else min(log(a), (log(p) + mp.loggamma(a + 1)) / a)
    for _ in range(500):
        below = gamma_tail(a, exp(u))
        u -= (step := log(below / p) * below / exp(a * u - exp(u) - mp.loggamma(a)))
        if abs(step) < 1e-25:
            return exp(u)
    raise ArithmeticError("no convergence")


# historic


def exceedance(k, h, m, x):
    return mp.binomial(h + k - m - x, k - m) * mp.binomial(x + m - 1, m - 1) / mp.binomial(h + k, k)


def exponential_omega(stresses, strengths):
    mean = mp.fsum(stresses) / len(stresses)
    return -mp.fsum(log(1 - decay(y / mean)) for y in strengths) / len(strengths)


def normal_omega(stresses, strengths):
    mean = mp.fsum(stresses) / len(stresses)
    sd = sqrt(mp.fsum((x - mean) ** 2 for x in stresses) / (len(stresses) - 1))
    return -mp.fsum(log_normal((y - mean) / sd) for y in strengths) / len(strengths)


def shortest_interval(omega, m, level):
    """Equal densities of the estimate at both ends, unless one end is 1."""

    def log_density(t):
        return (m - 1) * log(t) - t + 2 * log(m + omega * t)

    def imbalance(u):
        tail = (1 - level) / (1 + exp(-u))
        ends[:] = gamma_quantile(m, tail + level), gamma_quantile(m, tail)
        return log_density(ends[0]) - log_density(ends[1])

    ends = []
    low, high = next(((u, v) for u, v in ((-2, 2), (-20, 20)) if imbalance(u) > 0 > imbalance(v)), (-90, 70))
    if imbalance(low) > 0:
        mp.findroot(imbalance, (low, high), solver="ridder", tol=1e-24, verify=False, maxsteps=80)
    return tuple(1 / (1 + omega * t / m) for t in ends)


twins(CLOSED, "historic.largest", lambda k, h: k / (k + h))
twins(CLOSED, "historic.poisson", lambda k, h: decay(k + h) + k * (1 - decay(k + h)) / (k + h))
twins(SPECIAL, "historic.ranked", lambda k, h, m: exceedance(k, h, m, 0))
twins(SPECIAL, "historic.weakest_link", lambda n, h: mp.beta(h + 1, 1 / n) / n)
for prefix, omega in (
    ("", lambda ranks: -mp.fsum(map(log, ranks)) / len(ranks)),
    ("exponential_", exponential_omega),
    ("normal_", normal_omega),
):
    CLOSED[f"historic.{prefix}omega_estimate"] = omega
    twins(CLOSED, f"historic.{prefix}estimated", lambda *samples, omega=omega: 1 / (1 + omega(*samples)))
CLOSED |= {
    "historic.j_divergence": lambda k, h: h / k + k / h - 2,
    "historic.j_from_rho": lambda rho: rho / (1 - rho) + (1 - rho) / rho - 2,
    "historic.equivalent_past": lambda j: exp(mp.acosh(1 + j / 2)),
    "historic.history_needed": lambda rho, h: h / (1 / rho - 1),
}
SPECIAL["historic.exceedance_probability"] = exceedance
NUMERICAL |= {
    "historic.critical_value": lambda null, m, alpha: null * gamma_quantile(m, alpha),
    "historic.p_value": lambda omega, null, m: gamma_tail(m, m * omega / null),
    "historic.power": lambda omega, null, m, alpha: gamma_tail(m, null * gamma_quantile(m, alpha) / omega),
    "historic.confidence_interval": lambda omega, m, level: tuple(
        1 / (1 + m * omega / gamma_quantile(m, (1 + sign * level) / 2)) for sign in (-1, 1)
    ),
    "historic.shortest_interval": shortest_interval,
}

# chain


def chain(name, interval, hazards):
    """`hazards` gives -log R for each estimated theta; the sizes follow the model's own arguments."""

    def reliability(*model):
        return decay(mp.fsum(hazards(*model)))

    def paired(*arguments):
        *model, sizes = arguments
        return list(zip(hazards(*model), sizes if isinstance(sizes, list) else [sizes], strict=True))

    def variance(*arguments):
        return reliability(*arguments[:-1]) ** 2 * mp.fsum(h**2 / n for h, n in paired(*arguments))

    def approximate(*arguments):
        middle, reach = (
            reliability(*arguments[:-2]),
            sqrt(2 * variance(*arguments[:-1])) * mp.erfinv(arguments[-1]),
        )
        return max(middle - reach, 0), min(middle + reach, 1)

    def chi_square(*arguments):
        pairs = paired(*arguments[:-1])
        tail = (1 - arguments[-1]) / (2 * len(pairs))
        return tuple(decay(mp.fsum(h * gamma_quantile(n, p) / n for h, n in pairs)) for p in (1 - tail, tail))

    twins(CLOSED, f"chain.{name}", reliability)
    CLOSED[f"chain.{name}_variance"] = variance
    CLOSED[f"chain.{name}_approximate_interval"] = approximate
    NUMERICAL[f"chain.{name}_{interval}_interval"] = chi_square


def power(x, p):
    return exp(max(min(p * log(x), 1e9), -1e9)) if x else x


chain("fixed", "exact", lambda k, x, wear, p, theta: [k * power(x + wear, p) / theta])
chain("identical", "exact", lambda k, x, m, p, theta: [k * m * power(x, p) / theta])
chain("independent", "conservative", lambda k, x, p, thetas: [k * power(x, p) / theta for theta in thetas])
twins(CLOSED, "chain.deterministic", lambda strengths, stress: mp.mpf(min(strengths) > stress))
CLOSED["chain.estimate_theta"] = lambda strengths, p: mp.fsum(power(y, p) for y in strengths) / len(strengths)

# pairs


def peaked_integral(logarithm, low, high, landmarks=()):
    """∫ exp(logarithm), for a concave logarithm. It is cut where that has fallen by so much from its top."""

    def halved(rising, a, b, times):
        for _ in range(times):
            a, b = ((a + b) / 2, b) if rising((a + b) / 2) else (a, (a + b) / 2)
        return b

    top = halved(lambda t: logarithm(t + 1e-14) >= logarithm(t), mp.mpf(low), mp.mpf(high), 56)
    if (height := logarithm(top)) < -800:
        return mp.mpf(0)
    cuts = [
        halved(lambda t, fall=fall: logarithm(t) > height - fall, top, end, 45)
        for end in (low, high)
        for fall in (2, 15, 55)
    ]
    cuts += [t for t in (top, *landmarks) if cuts[2] < t < cuts[5]]
    integrand = mp.mp.workdps(50)(lambda t: decay(height - logarithm(t)))
    with mp.workdps(18):  # of the quadrature; its integrand keeps 50 digits
        return mp.quad(integrand, sorted(cuts), method="gauss-legendre", maxdegree=6) * exp(height)


def log_extreme(y, below):
    """log P(log E < y), or log P(log E > y), for an exponential E."""
    if not below:
        return -exp(y) if y < 100 else -exp(100) * (y - 99)
    return y if y < -200 else log(-mp.expm1(-exp(y))) if y < 6 else mp.mpf(0)


def against_weibull(log_density, log_stress, scale, shape, fails):
    """The mean over the stress of the chance that a Weibull strength lies below it, or above it."""
    offset, slope = shape * (log_stress(0) - log(scale)), shape * (log_stress(1) - log_stress(0))
    step = [(y - offset) / slope for y in (-45, -15, -4, 0, 2, 4)]
    return peaked_integral(lambda t: log_density(t) + log_extreme(offset + slope * t, fails), -900, 45, step)


for kind, fails in (("reliability", False), ("failure", True)):
    NUMERICAL[f"pairs.weibull_{kind}"] = lambda a, k, *strength, fails=fails: against_weibull(
        lambda t: t - exp(t), lambda t: log(a) + t / k, *strength, fails
    )
    NUMERICAL[f"pairs.lognormal_weibull_{kind}"] = lambda mu, sigma, *strength, fails=fails: against_weibull(
        lambda z: -(z**2 + log(2 * mp.pi)) / 2, lambda z: mu + sigma * z, *strength, fails
    )


def index(m, s, n, t):
    return (n - m) / mp.hypot(s, t)


for family in ("pairs.exponential", "pairs.generalised_exponential"):
    twins(CLOSED, family, lambda stress, strength: strength / (stress + strength))
for family in ("pairs.normal", "pairs.lognormal", "bounds.normal_independent"):
    twins(CLOSED, family, lambda *laws: normal(index(*laws)))
CLOSED |= {
    "pairs.lognormal_mean": lambda mu, s: power(mp.e, mu + s**2 / 2),
    "pairs.lognormal_variance": lambda mu, s: power(mp.e, 2 * mu + 2 * s**2) * (1 - decay(s**2)),
    "pairs.safety_index": index,
    "pairs.safety_factor": lambda stress, strength: strength / stress,
}


def beta_tail(a, b, x, y):
    """P(B < x/(x + y)), by the series that converges faster."""
    if x > y:
        return 1 - beta_tail(b, a, y, x)
    share, rest = x / (x + y), y / (x + y)
    return share**a * rest**b / (a * mp.beta(a, b)) * mp.hyp2f1(1, a + b, a + 1, share, maxterms=10**6)


def shifted_weibull(a, k, c, b, n, d):
    """The chance that the first exceeds the second, over the first's cumulative hazard."""
    start = (max(d - c, 0) / a) ** k

    def logarithm(u):
        beyond = max(d - c, 0) * mp.expm1(mp.log1p(exp(u) / start) / k) if start else c - d + a * exp(u / k)
        return u - exp(u) + log_extreme(n * log(beyond / b), True)

    return decay(start) * mp.quad(lambda u: exp(logarithm(u)), [-80, -40, -20, *range(-10, 7)])


def exponential_interval(stresses, strengths, level):
    """The ratio of the means, over the true ratio, has Fisher's F law."""
    n, m, ratio = len(stresses), len(strengths), mp.fsum(stresses) / mp.fsum(strengths)

    def odds(chance):
        low, high = mp.mpf(-60), mp.mpf(60)
        for _ in range(90):
            middle = (low + high) / 2
            low, high = (middle, high) if beta_tail(n, m, exp(middle), 1) < chance else (low, middle)
        return exp(low)

    return tuple(1 / (1 + ratio / odds((1 + sign * level) / 2)) for sign in (-1, 1))


def fitted(*samples):
    means = [mp.fsum(sample) / len(sample) for sample in samples]
    spreads = (
        sqrt(mp.fsum((x - m) ** 2 for x in s) / (len(s) - 1)) for s, m in zip(samples, means, strict=True)
    )
    return [value for pair in zip(means, spreads, strict=True) for value in pair]


twins(CLOSED, "pairs.exponential_estimated", lambda x, y: 1 / (1 + mp.fsum(x) * len(y) / mp.fsum(y) / len(x)))
twins(CLOSED, "pairs.normal_estimated", lambda *samples: normal(index(*fitted(*samples))))
CLOSED["pairs.normal_confidence_interval"] = lambda x, y, level: tuple(
    1 - upper_limit(*fitted(x, y), len(x), len(y), (1 + sign * level) / 2) for sign in (1, -1)
)
CAREFUL |= {
    "pairs.gamma_reliability": lambda k, a, n, b: beta_tail(k, n, b, a),
    "pairs.gamma_failure": lambda k, a, n, b: beta_tail(n, k, a, b),
    "pairs.shifted_weibull_reliability": lambda *laws: shifted_weibull(*laws[3:], *laws[:3]),
    "pairs.shifted_weibull_failure": shifted_weibull,
    "pairs.exponential_confidence_interval": exponential_interval,
}

# flaws


def upper_limit(m, s, n, t, stresses, strengths, level):
    """The delta method on the safety index, in the two means and the two variances."""
    z, total = index(m, s, n, t), s**2 + t**2
    samples = ((s**2 / total, stresses), (t**2 / total, strengths))
    variance = mp.fsum(share / size + (z * share) ** 2 / (2 * (size - 1)) for share, size in samples)
    return normal(normal_quantile(level) * sqrt(variance) - z)


twins(CLOSED, "flaws.contaminated", lambda m, s, n, t, e, q: 1 - (1 - e) * normal(-index(m, s, n, t)) - e * q)
CLOSED |= {
    "flaws.miss_probability": lambda e, size: power(1 - e, size),
    "flaws.failure_lower_bound": lambda e, eta: e - e * eta,
    "flaws.detection_size": lambda e, level: mp.ceil(log(1 - level) / log(1 - e)),
    "flaws.failure_upper_limit": upper_limit,
}

# copula


def polynomial_copula(terms):
    """C = uv + θ φ(u) φ(v), where φ(1 - w) = Σ c wⁿ for the (n, c) of the terms."""

    def reliability(stress_rate, strength_rate, theta):
        alpha = strength_rate / stress_rate
        return 1 / (1 + alpha) + theta * mp.fsum(
            c * d * n / (n + k * alpha) for n, c in terms for k, d in terms
        )

    return reliability


def amh(stress_rate, strength_rate, theta):
    """Eq 16, term by term in θ."""
    s = stress_rate / (stress_rate + strength_rate)
    if theta == 1:
        return s + s * (1 - s) * (mp.digamma(1 + s) - mp.digamma(2 - s))
    tail = [mp.hyp2f1(1, c, c + 1, theta) / c for c in (2 - s, 1 + s)]
    return s + s * (1 - s) * theta * (tail[0] - tail[1])


twins(CLOSED, "copula.fgm", polynomial_copula([(1, 1), (2, -1)]))
twins(CLOSED, "copula.lai_xie", polynomial_copula([(2, 1), (3, -1)]))
twins(CLOSED, "copula.huang_kotz", polynomial_copula([(1, 2), (2, -3), (3, 1)]))
NUMERICAL["copula.amh_reliability"] = amh
NUMERICAL["copula.amh_failure"] = lambda stress_rate, strength_rate, theta: amh(
    strength_rate, stress_rate, theta
)

# bounds


def makarov(cdf, quadratic):
    """The extremes of F - G lie where the densities cross, at the roots of a quadratic in the stress's z."""

    def bounds(m, s, n, t):
        shift, ratio = (m - n) / t, s / t
        a, b, c = quadratic(shift, ratio)
        roots = (
            [(-b + sign * sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
            if a
            else [-c / b]
            if b
            else []
        )
        gaps = [0, *(cdf(z) - cdf(shift + ratio * z) for z in roots)]
        return max(gaps), 1 + min(gaps)

    return bounds


for family, cdf in (("normal", normal), ("cauchy", cauchy)):
    twins(CLOSED, f"bounds.{family}_countermonotone", lambda m, s, n, t, cdf=cdf: cdf((n - m) / (s + t)))
    twins(
        CLOSED,
        f"bounds.{family}_comonotone",
        lambda m, s, n, t, cdf=cdf: cdf((n - m) / abs(t - s)) if s != t else mp.mpf(n > m),
    )
twins(CLOSED, "bounds.cauchy_independent", lambda m, s, n, t: cauchy((n - m) / (s + t)))
CLOSED["bounds.normal_bounds"] = makarov(normal, lambda d, r: (r**2 - 1, 2 * d * r, d**2 - 2 * log(r)))
CLOSED["bounds.cauchy_bounds"] = makarov(cauchy, lambda d, r: (r**2 - r, 2 * d * r, 1 + d**2 - r))
