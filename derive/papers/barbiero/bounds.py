"""Section 4: the least and the greatest reliability under any dependence."""

from sympy import (
    Eq,
    Integral,
    Interval,
    Lambda,
    Max,
    Min,
    Ne,
    Piecewise,
    discriminant,
    expand,
    expand_log,
    log,
    oo,
    sqrt,
)

from derive import POSITIVE, PROBABILITY
from derive.models import Cauchy, Normal, comonotone, conditional, countermonotone, dependence_bounds, fgm, reliability

from . import paper
from .copulas import theta, u, v, x

# 4. Bounds under any dependence

both, only_x, only_y, chance = paper.symbols("p_{11} p_{10} p_{01} S", Interval(0, 1))
below_x, below_y = both + only_x, both + only_y
paper.holds(
    "eq 18, validity",
    [Max(below_x + below_y - 1, 0) <= chance, chance <= Min(below_x + below_y, 1)],
    r"Makarov's bounds hold at every $x + y = z$. The event $X + Y < z$, of chance $S$, happens if both $X < x$ and "
    r"$Y < y$ do, which has the chance $p_{11}$; and only if one does, which adds $p_{10}$ and $p_{01}$.",
    where=[both <= chance, chance <= both + only_x + only_y, both + only_x + only_y <= 1],
)
paper.quoted(
    "eq 18, sharpness",
    r"S^{\vee}(z) = \sup_{x+y=z} W(F(x), G(y))",
    "Makarov's theorem that the best of these bounds is attained, and likewise above. With $-Y$ for $Y$ and $z = 0$, "
    "they are the derived side of eq 21 to 24 and 30 to 33.",
)
paper.identity(
    "eq 18, dual",
    r"u + v - W(u, v) = \min \{u + v, 1\}",
    1 - Max(0, 1 - v - u),
    r"The dual of $W$ is $P(U \le u \text{ or } 1 - U \le v)$ for a uniform $U$.",
    of=r"\tilde{W}",
)
paper.define("C", fgm(theta))
paper.identity(
    "sec 4, reflection",
    "u - C(u, 1 - v)",
    Integral(1 - conditional(fgm(theta))(x, 1 - v), (x, 0, u)),
    r"The copula of $(X, -Y)$ is $P(U \le u, V \ge 1 - v)$.",
    instance="that of the FGM family",
)

least, greatest = paper.symbols(r"R^{\vee} R^{\wedge}", PROBABILITY)
paper.define(r"[R^{\vee}, 1] \times [0, 1 - R^{\vee}]", (u >= least) & (v <= 1 - least))
paper.define(r"[0, R^{\wedge}] \times [1 - R^{\wedge}, 1]", (u <= greatest) & (v >= 1 - greatest))
paper.copula(
    "eq 19",
    r"\begin{cases} \min\{u - R^{\vee}, v\} & [R^{\vee}, 1] \times [0, 1 - R^{\vee}] \\ \max\{0, u + v - 1\} & \text{elsewhere}; \end{cases}",
    (u, v),
    Max(0, Min(u, least) - (1 - v)) + Max(0, Min(u, v + least) - least),
    r"The copula of $V = 1 - U$ for $U < R^{\vee}$, and $V = U - R^{\vee}$ above.",
    of=r"C^{\vee}(u,v)",
)
paper.copula(
    "eq 20",
    r"\begin{cases} \min\{u, v - (1 - R^{\wedge})\} & [0, R^{\wedge}] \times [1 - R^{\wedge}, 1] \\ \max\{0, u + v - 1\} & \text{elsewhere.} \end{cases}",
    (u, v),
    Max(0, Min(u, v - 1 + greatest)) + Max(0, u - Max(greatest, 1 - v)),
    r"The copula of $V = U + 1 - R^{\wedge}$ for $U < R^{\wedge}$, and $V = 1 - U$ above.",
    of=r"C^{\wedge}(u,v)",
)

# 4.1 Normal stress and strength

mu_x, mu_y = paper.symbols(r"\mu_x \mu_y")
sigma_x, sigma_y = paper.symbols(r"\sigma_x \sigma_y", POSITIVE)
stress, strength = Normal(mu_x, sigma_x), Normal(mu_y, sigma_y)
lower, upper = dependence_bounds(stress, strength)
equal, unequal = Eq(sigma_y, sigma_x), Ne(sigma_y, sigma_x)
paper.define(r"\eta", mu_y - mu_x)
paper.define(r"\sigma", sigma_x)
paper.identity(
    "eq 21",
    r"\begin{cases} 0 & \eta \le 0\\ 2\Phi\left(\frac{\eta}{2\sigma}\right) - 1 & \eta \ge 0 \end{cases}",
    lower,
    r"Eq 18 for equal variances; $\eta = \mu_y - \mu_x$.",
    of=r"R^{\vee}",
    where=equal,
)
paper.identity(
    "eq 22",
    r"\begin{cases} 2\Phi\left(\frac{\eta}{2\sigma}\right) & \eta \le 0\\ 1 & \eta \ge 0 \end{cases}",
    upper,
    "Eq 18 for equal variances.",
    of=r"R^{\wedge}",
    where=equal,
)

# The extremes are where the densities cross. That is a quadratic in x, and φ is the root of its discriminant.
crossing = expand_log(log(stress.pdf(x)) - log(strength.pdf(x)), force=True)
phi = paper.define(r"\phi", sqrt(expand(discriminant(crossing, x) * (sigma_x * sigma_y) ** 2)))
paper.identity(
    "eq 23",
    r"\Phi\left(\frac{-\sigma_x\eta - \sigma_y\phi}{\sigma_y^2 - \sigma_x^2}\right) + \Phi\left(\frac{\sigma_y\eta - \sigma_x\phi}{\sigma_y^2 - \sigma_x^2}\right) - 1",
    lower,
    r"Eq 18 for unequal variances, with the right $\phi$.",
    of=r"R^{\vee}",
    where=unequal,
)
paper.identity(
    "eq 24",
    r"\Phi\left(\frac{-\sigma_x \eta + \sigma_y \phi}{\sigma_y^2 - \sigma_x^2}\right) + \Phi\left(\frac{\sigma_y \eta + \sigma_x \phi}{\sigma_y^2 - \sigma_x^2}\right)",
    upper,
    r"Eq 18 for unequal variances, with the right $\phi$.",
    of=r"R^{\wedge}",
    where=unequal,
)
paper.identity(
    "eq 24, φ",
    r"[\eta^2 + 2(\sigma_y^2 - \sigma_x^2) \log(\sigma_x / \sigma_x)]^{1/2}",
    phi,
    "The two densities cross at the roots of a quadratic; this is the root of its discriminant.",
    of=r"\phi",
    where=unequal,
)
margins = Lambda(x, mu_x + sigma_x * x), Lambda(x, mu_y + sigma_y * x), Normal(0, 1)
independent = paper.identity(
    "eq 25",
    r"\Phi\left(\frac{\eta}{\sqrt{\sigma_x^2 + \sigma_y^2}}\right)",
    reliability(stress, strength),
    "Under independence.",
    of="R",
)
together = paper.identity(
    "eq 26",
    r"\Phi\left(\frac{\eta}{|\sigma_y - \sigma_x|}\right)",
    comonotone(*margins),
    "Both are rising functions of one standard normal variable.",
    of="R",
    where=unequal,
)
paper.holds(
    "eq 26, equal variances",
    Eq(together, Piecewise((1, mu_y > mu_x), (0, True)), evaluate=False),
    r"They then differ by a constant, and $R$ is 1 if $\eta > 0$, and otherwise 0.",
    where=equal,
)
opposed = paper.identity(
    "eq 27",
    r"\Phi\left(\frac{\eta}{\sigma_y + \sigma_x}\right)",
    countermonotone(*margins),
    "The strength falls as the stress rises.",
    of="R",
)

example = {mu_x: 6, mu_y: 7, sigma_x: 2, sigma_y: 2}
paper.number("example 1, independent", "0.6382", independent, where=example, of="R")
paper.number("example 1, lower bound", "0.1974", lower, where=example, of=r"R^{\vee}")
paper.identity("example 1, upper bound", "1", upper, where=example, of=r"R^{\wedge}")
paper.number("example 1, countermonotone", "0.5987", opposed, where=example, of="R")
paper.identity("example 1, comonotone", "1", together, where=example, of="R")
example = {mu_x: 6, mu_y: 7, sigma_x: 1, sigma_y: 2}
paper.number("example 2, independent", "0.6726", independent, where=example, of="R")
paper.number("example 2, lower bound", "0.3451", lower, where=example, of=r"R^{\vee}")
paper.number("example 2, upper bound", "0.9551", upper, where=example, of=r"R^{\wedge}")
paper.number("example 2, countermonotone", "0.6306", opposed, where=example, of="R")
paper.number("example 2, comonotone", "0.8413", together, where=example, of="R")


# 4.2 Cauchy stress and strength

t, location, alpha_x, alpha_y = paper.symbols(r"t \alpha \alpha_x \alpha_y")
scale, beta_x, beta_y = paper.symbols(r"\beta \beta_x \beta_y", POSITIVE)
paper.density(
    "eq 28",
    r"\frac{1}{\pi\beta \left[1 + \left(\frac{t-\alpha}{\beta}\right)^2\right]}",
    t,
    Cauchy(location, scale).pdf(t),
    "The Cauchy density.",
    of=r"f(t;\alpha,\beta)",
)
paper.symbol("x")
paper.letters(
    "eq 28, ranges",
    r"x,\alpha \in \mathbb{R}, \beta \in \mathbb{R}^+",
    Cauchy(location, scale).pdf(t),
    "The ranges of the density's variables.",
    reading="The letter may have been misread.",
)
paper.distribution_function(
    "eq 29",
    r"\frac{1}{2} + \frac{1}{\pi}\arctan\left(\frac{t-\alpha}{\beta}\right)",
    t,
    Cauchy(location, scale).probability(-oo, t),
    "The integral of eq 28.",
    of=r"F(t;\alpha,\beta)",
)

stress, strength = Cauchy(alpha_x, beta_x), Cauchy(alpha_y, beta_y)
lower, upper = dependence_bounds(stress, strength)
equal, unequal = Eq(beta_y, beta_x), Ne(beta_y, beta_x)
paper.define(r"\eta", alpha_y - alpha_x)
paper.define(r"\beta", beta_x)
paper.identity(
    "eq 30",
    r"\begin{cases} 0 & \eta \le 0\\ \frac{2}{\pi} \arctan\left(\frac{\eta}{2\beta}\right) & \eta \ge 0 \end{cases}",
    lower,
    r"Eq 18 for equal scales; $\eta = \alpha_y - \alpha_x$.",
    of=r"R^{\vee}",
    where=equal,
)
paper.identity(
    "eq 31",
    r"\begin{cases} 1 + \frac{2}{\pi} \arctan\left(\frac{\eta}{2\beta}\right) & \eta \le 0\\ 1 & \eta \ge 0 \end{cases}",
    upper,
    "Eq 18 for equal scales.",
    of=r"R^{\wedge}",
    where=equal,
)

crossing = expand(beta_x * (beta_y**2 + (x - alpha_y) ** 2) - beta_y * (beta_x**2 + (x - alpha_x) ** 2))
phi = paper.define(r"\phi", sqrt(discriminant(crossing, x).factor() / (2 * beta_x * beta_y) ** 2))
paper.identity(
    "eq 32",
    r"\frac{1}{\pi} \left[ \arctan\left(\frac{-\eta + \beta_y \phi}{\beta_y - \beta_x}\right) + \arctan\left(\frac{\eta - \beta_x \phi}{\beta_y - \beta_x}\right) \right]",
    lower,
    "Eq 18 for unequal scales.",
    of=r"R^{\vee}",
    where=unequal,
)
paper.identity(
    "eq 33",
    r"1 + \frac{1}{\pi} \left[ \arctan\left(\frac{-\eta - \beta_y \phi}{\beta_y - \beta_x}\right) + \arctan\left(\frac{\eta + \beta_x \phi}{\beta_y - \beta_x}\right) \right]",
    upper,
    "Eq 18 for unequal scales.",
    of=r"R^{\wedge}",
    where=unequal,
)
paper.identity(
    "eq 33, φ",
    r"[(\eta^2 + (\beta_y - \beta_x)^2)/(\beta_x \beta_y)]^{1/2}",
    phi,
    "The root of the discriminant of the quadratic at whose roots the densities cross.",
    of=r"\phi",
    where=unequal,
)
margins = Lambda(x, alpha_x + beta_x * x), Lambda(x, alpha_y + beta_y * x), Cauchy(0, 1)
independent = paper.identity(
    "sec 4.2, independent",
    r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{\beta_x + \beta_y}\right)",
    reliability(stress, strength),
    "Under independence.",
    of="R",
)
together = paper.identity(
    "sec 4.2, comonotone",
    r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{|\beta_y - \beta_x|}\right)",
    comonotone(*margins),
    "Both are rising functions of one standard Cauchy variable.",
    of="R",
    where=unequal,
)
paper.holds(
    "sec 4.2, comonotone with equal scales",
    Eq(together, Piecewise((1, alpha_y > alpha_x), (0, True)), evaluate=False),
    r"They then differ by a constant, and $R$ is 1 if $\eta > 0$, and otherwise 0.",
    where=equal,
)
opposed = paper.identity(
    "sec 4.2, countermonotone",
    r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{\beta_x + \beta_y}\right)",
    countermonotone(*margins),
    "The strength falls as the stress rises.",
    of="R",
)

example = {alpha_x: 6, alpha_y: 7, beta_x: 2, beta_y: 2}
paper.number("example 3, lower bound", "0.1560", lower, where=example, of=r"R^{\vee}")
paper.identity("example 3, upper bound", "1", upper, where=example, of=r"R^{\wedge}")
paper.number("example 3, independent", "0.5780", independent, where=example, of="R")
paper.number("example 3, countermonotone", "0.5780", opposed, where=example, of="R")
paper.identity("example 3, comonotone", "1", together, where=example, of="R")
example = {alpha_x: 6, alpha_y: 7, beta_x: 1, beta_y: 2}
paper.number("example 4, lower bound", "0.25", lower, where=example, of=r"R^{\vee}")
paper.number("example 4, upper bound", "0.9548", upper, where=example, of=r"R^{\wedge}")
paper.number("example 4, independent", "0.6024", independent, where=example, of="R")
paper.number("example 4, countermonotone", "0.6024", opposed, where=example, of="R")
paper.number("example 4, comonotone", "0.75", together, where=example, of="R")
