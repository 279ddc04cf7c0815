"""Sections 1 to 3: the definitions, and exponential and generalised exponential laws."""

from sympy import Eq, Integral, Min, oo

from derive import POSITIVE
from derive.models import Exponential, GeneralisedExponential, Normal, failure, reliability

from . import paper

paper.stated("eq 1", "R(t) = P(T > t)", "The reliability over a time $t$.")

# 2. Generalities: X is the stress and Y the strength, here exponential with means α and β.

x, y, alpha, beta, rate = paper.symbols(r"x y \alpha \beta \lambda", POSITIVE)
X, Y = Exponential(1 / alpha), Exponential(1 / beta)
exponential = r"that of exponential laws with means $\alpha$ and $\beta$"
R = paper.define("P(X < Y)", reliability(X, Y))
paper.define("P(Y < X)", failure(X, Y))
paper.identity(
    "sec 2, definition",
    "P(Y < X)",
    R,
    r"The reliability, with $X$ the stress and $Y$ the strength.",
    of="R",
    instance=exponential,
)
paper.define("f(y, x)", Normal(0, 1).pdf(x) * Normal(1, 1).pdf(y))
paper.identity(
    "eq 2",
    r"\int_{-\infty}^{x} f(y, x) dx",
    Normal(0, 1).cdf(y) * Normal(1, 1).pdf(y),
    "The inner integral runs over the stresses below the strength $y$.",
    instance="that of two normal laws",
    reading="The extracted text has a double integral sign with one pair of limits, which is read as the inner pair.",
)
paper.stated("eq 3", r"SF = \frac{\text{strength}}{\text{stress}}", "The safety factor, a ratio of means.")
paper.holds(
    "sec 2, interference",
    failure(X, Y) > 0,
    "Failures occur even when the safety factor exceeds 1.",
    where=beta > alpha,
    instance=exponential,
)
stress, strength = Normal(0, 1), Normal(2, 1)
paper.holds(
    "sec 2, overlap",
    Eq(Integral(Min(stress.pdf(x), strength.pdf(x)), (x, -oo, oo)), failure(stress, strength), evaluate=False),
    "The region in which the two densities overlap represents the failure probability.",
    instance="that of $N(0, 1)$ and $N(2, 1)$",
    sides=("the area of the overlap", "the failure probability"),
    guess="that its area is meant",
)
paper.holds(
    "sec 2, meaning of R",
    Eq(R, failure(X, Y)),
    "$R$ is the probability that the system fails, the stress being greater than the strength.",
    instance=exponential,
    sides=("the reliability", "the failure probability"),
    guess="that the sentence means the same $R$ as eq 2",
)

# 3. Exponential laws

paper.density(
    "eq 4",
    r"\frac{1}{\alpha} e^{-\frac{x}{\alpha}}",
    x,
    X.pdf(x),
    r"The exponential density with mean $\alpha$.",
    of=r"f(x; \alpha)",
)
paper.density(
    "eq 5",
    r"\frac{1}{\beta} e^{-\frac{y}{\beta}}",
    y,
    Y.pdf(y),
    r"The exponential density with mean $\beta$.",
    of=r"f(y; \beta)",
)
paper.distribution_function(
    "eq 6", r"(1 - \exp{-\frac{x}{\alpha}})", x, X.probability(0, x), "The integral of eq 4.", of="F(x)"
)
paper.distribution_function(
    "eq 7", r"(1 - \exp{-\frac{y}{\alpha}})", y, Y.probability(0, y), "The integral of eq 5.", of="F(y)"
)
paper.letters("eq 7, left side", r"F(y;\alpha)", Y.cdf(y), "The distribution function of $Y$.")

# Now X is the strength. Eq 8 gives it the shape β, and the stress Y the shape α.
stress, strength = GeneralisedExponential(alpha, rate), GeneralisedExponential(beta, rate)
paper.law(
    "sec 3, law of X",
    GeneralisedExponential,
    r"(\alpha, \lambda)",
    strength,
    "The parameters of $X$, which eq 8 and eq 9 take to differ from those of $Y$.",
)
joint = Integral(strength.pdf(x) * stress.pdf(y), (y, 0, x), (x, 0, oo))
paper.identity(
    "eq 8, line 1",
    r"\alpha \beta \lambda^2 e^{-\lambda(y+x)} (1 - e^{\lambda x})^{\beta-1} (1 - e^{\lambda y})^{\alpha-1}",
    joint.function,
    "The integrand is the joint density of two independent generalised exponential variables.",
    of="f(x, y)",
)
R = reliability(stress, strength)
paper.identity(
    "eq 8, line 2",
    r"\int_0^x \beta \lambda e^{-\lambda(x)} (1 - e^{\lambda x})^{\alpha+\beta-1} dx",
    R,
    "The joint density, integrated over $y < x$.",
    of="P(Y < X)",
    correction=r"\int_0^\infty \beta \lambda e^{-\lambda(x)} (1 - e^{-\lambda x})^{\alpha+\beta-1} dx",
)
paper.identity("eq 9", r"\frac{\beta}{\lambda+\beta}", R, "The value of eq 8.", of="P(Y < X)")
