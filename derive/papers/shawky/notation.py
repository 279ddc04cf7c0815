"""The paper's letters."""

from sympy import Symbol

from derive import NATURAL, NONNEGATIVE, POSITIVE

from . import paper

k, m, n, n_0 = paper.symbols("k m n n_0", NATURAL)  # links, cycles, and sizes of samples
j = Symbol("j")  # a cycle
x_0 = paper.symbol("x_0", POSITIVE)  # the stress
a_m = paper.symbol("a_m", NONNEGATIVE)  # the wear
p, theta, theta_0 = paper.symbols(r"p \theta \theta_0", POSITIVE)  # Weibull's shape and scales
hat, hat_0 = paper.symbols(r"\hat{\theta} \hat{\theta}_0", POSITIVE)  # their estimates

# In model I each cycle has its own.
thetas = paper.sample(r"\theta", m, POSITIVE)
hats = paper.sample(r"\hat{\theta}", m, POSITIVE)
sizes = paper.sample("n", m, NATURAL)
