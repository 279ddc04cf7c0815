"""The few functions that mpmath lacks: for each, the names that it takes from there, and its source."""

from derive.report.page.recheck.methods import NEAR

HELPERS = {
    "Phi_inverse": ("sqrt erfinv", "def Phi_inverse(p):\n    return sqrt(2)*erfinv(2*p - 1)"),
    "gamma_cdf": ("gammainc", "def gamma_cdf(a, x):\n    return gammainc(a, 0, x, regularized=True)"),
    "lower_gamma": ("gammainc", "def lower_gamma(a, x):\n    return gammainc(a, 0, x)"),
    "near": (
        "isinf mpf sign workdps",
        f'''def near(f, a, side):
    """For a limit: the value very near a, with digits to spare."""
    with workdps({6 * NEAR}):
        step = mpf(10)**-{NEAR}
        return f(sign(a)/step if isinf(a) else a + side*step)''',
    ),
    "root": (
        "tan atan",
        '''def root(f, a, b):
    """Where f changes sign between a and b, by bisection."""
    a, b = atan(a), atan(b)
    rising = f(tan(a + (b - a)/10**9)) < 0
    for _ in range(70):
        c = (a + b)/2
        a, b = (c, b) if (f(tan(c)) < 0) == rising else (a, c)
    return tan(c)''',
    ),
    "sup": (
        "linspace tan atan",
        '''def sup(f, a, b):
    """The least upper bound between a and b, on ever finer grids."""
    a, b = atan(a), atan(b)
    for _ in range(8):
        grid = linspace(a, b, 101)
        best, k = max((f(tan(grid[k])), k) for k in range(1, 100))
        a, b = grid[k - 1], grid[k + 1]
    return best''',
    ),
}
