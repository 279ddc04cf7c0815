"""What a rare flaw does to the tail, and to the chance of failure."""

from sympy import Rational, Symbol

from derive.models import Normal, failure

from . import paper

x, epsilon = Symbol("x"), Symbol(r"\varepsilon")
stress, sound = Normal(Rational("53.7"), Rational("1.5")), Normal(Rational("84.6"), 6)
flawed = Normal(40, 4)

paper.plot(
    "sec 3, normal failure",
    {"$H$, the normal model": sound.cdf(x), "$F_X$, with flaws": sound.mixed(flawed, epsilon).cdf(x)},
    (x, 45, 95),
    r"The strength's lower tail at $\varepsilon = 0.001$. The two laws agree where a sample falls, but not at "
    r"the stress, about 53.7. The paper leaves $K$ open; here it is normal with mean 40 and standard deviation 4.",
    where={epsilon: 0.001},
    y=r"$P(X \le x)$",
    log="y",
)
paper.plot(
    "sec 3, normal failure",
    {
        "the normal model": failure(stress, sound),
        "with flaws": (1 - epsilon) * failure(stress, sound) + epsilon * failure(stress, flawed),
    },
    (epsilon, 1e-9, 0.1),
    "Flaws decide the failure probability as soon as one device in a million has one.",
    y="$1 - R$",
    log="xy",
)
