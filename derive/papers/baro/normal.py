"""Sections 4 and 5: normal and lognormal laws. X is the strength."""

from sympy import Eq, Lambda, exp, sqrt

from derive import POSITIVE, PROBABILITY
from derive.models import Lognormal, Normal, Phi, PhiInverse, reliability

from . import paper

# 4. Normal laws

x, mu, mu_1, mu_2, s = paper.symbols(r"x \mu \mu_1 \mu_2 s")
sigma, sigma_1, sigma_2 = paper.symbols(r"\sigma \sigma_1 \sigma_2", POSITIVE)
normal = Normal(mu, sigma)
radical = r"The radical may have been drawn too far, over $\sigma$."
paper.define(r"\chi", x)
paper.density(
    "eq 10",
    r"\frac{1}{\sqrt{2\pi\sigma}} e^{-\frac{1}{2}\left(\frac{\chi-\mu}{\sigma}\right)^2}",
    x,
    normal.pdf(x),
    r"The normal density; $\chi$ stands for $x$.",
    of="f(x)",
    reading=radical,
)
paper.identity(
    "eq 11",
    r"\int_{-\infty}^x \frac{1}{\sqrt{2\pi\sigma}} e^{-\frac{1}{2}\left(\frac{x-\mu}{\sigma}\right)^2} dx",
    normal.cdf(x),
    "The normal distribution function.",
    of="F(x)",
    reading=radical,
)

generating = paper.define("N", Lambda((mu, sigma), exp(mu * s + (sigma * s) ** 2 / 2)))
paper.identity(
    "sec 4, standard normal",
    "N(1,0)",
    Normal(0, 1).mgf(s),
    r"The standard normal law, in the paper's notation $N(\mu, \sigma)$. Laws are compared by their moment generating functions at $s$.",
)
z = paper.symbol("z")
paper.identity(
    "eq 12",
    r"\frac{x - \mu}{\sigma}",
    z,
    r"The $z$ at which the standard normal law has the probability that $X$ has at $x$.",
    of="Z",
    where={x: normal.quantile(Phi(z))},
)

stress, strength = Normal(mu_2, sigma_2), Normal(mu_1, sigma_1)
R = paper.identity(
    "eq 13",
    r"\Phi\left(\frac{\mu_1 - \mu_2}{\sqrt{\sigma_1^2 + \sigma_2^2}}\right)",
    reliability(stress, strength),
    "From the two densities.",
    of="P(X > Y)",
)
paper.identity(
    "eq 14",
    r"\left(\frac{\mu_1 - \mu_2}{\sqrt{\sigma_1^2 + \sigma_2^2}}\right)",
    PhiInverse(R),
    r"The printed $\theta$ is the one with $R = \Phi(\theta)$.",
    of=r"\theta",
)
theta, R_0 = paper.symbol(r"\theta"), paper.symbol("R_0", PROBABILITY)
paper.monotone(
    "sec 4, hypotheses",
    "increasing",
    Phi(theta),
    theta,
    r"A hypothesis on $R$ is one on $\theta$, as $R$ rises with $\theta$.",
)
paper.letters(
    "sec 4, threshold",
    r"\theta = \Phi^{(-1)} R_0",
    paper.symbol(r"\theta_0") - PhiInverse(R_0),
    r"The hypotheses compare $\theta$ with a threshold $\theta_0$, which this formula is to give.",
    reading="A subscript may have been lost.",
)
difference = generating(mu_1 - mu_2, sqrt(sigma_1**2 + sigma_2**2))
paper.holds(
    "sec 4, closure",
    Eq(strength.mgf(s) * stress.mgf(-s), difference),
    "The difference of independent normal variables is normal: the moment generating functions agree.",
)

# 5. Lognormal laws

x, r = paper.symbols("x r", POSITIVE)
lognormal = Lognormal(mu, sigma)
paper.density(
    "eq 15",
    r"\frac{1}{x\sigma\sqrt{2\pi}}e^{-\frac{1}{2}\left(\frac{\ln x - \mu}{\sigma}\right)^2}",
    x,
    lognormal.pdf(x),
    "The lognormal density.",
    of=r"f(x; \mu, \sigma)",
)
paper.symbol("c", POSITIVE)
paper.letters(
    "eq 15, left side",
    r"f(c;\mu,\sigma)",
    lognormal.pdf(x),
    "The density.",
    reading="The letter may have been misread.",
)
paper.identity("eq 16", r"e^{\mu + \frac{\sigma^2}{2}}", lognormal.mean(), "The mean.", of="E(x)")
paper.define("E(x)", lognormal.mean())
paper.define(r"\operatorname{var}(x)", lognormal.variance())
paper.define(r"\sigma_2", sigma**2)
paper.identity(
    "eq 17",
    r"E(x) = e^{\mu + \frac{\sigma_2}{2}}",
    lognormal.variance(),
    r"The text announces the variance here, but both sides repeat eq 16. The extracted $\sigma_2$ is read as $\sigma^2$.",
    correction=r"\operatorname{var}(x) = e^{2\mu + \sigma^2} (e^{\sigma^2} - 1)",
)

mu_x, mu_y = paper.symbols(r"\mu_x \mu_y")
sigma_x, sigma_y = paper.symbols(r"\sigma_x \sigma_y", POSITIVE)
for letter in ("X", r"\chi"):
    paper.define(rf"\mu_{{{letter}}}", mu_x)
    paper.define(rf"\sigma_{{{letter}}}", sigma_x)
stress, strength = Lognormal(mu_y, sigma_y), Lognormal(mu_x, sigma_x)
paper.density(
    "eq 18",
    r"\frac{1}{r\sigma_x \sqrt{2\pi}} e^{-\left[(\ln r - \mu_x)^2 / (2\sigma_x^2)\right]}",
    r,
    strength.pdf(r),
    "The density of the strength.",
    of="f(r)",
)
paper.define(r"\mu_R", strength.mean())
paper.identity(
    "eq 19",
    r"\mu_X = e^{\mu_X + \sigma_X^2/2}",
    strength.mean(),
    r"The mean of the strength $R$. It needs a letter of its own, as $\mu_X$ is that of its logarithm; so does the variance in eq 20.",
    reading="The subscripts are damaged, and an unmatched closing bracket is dropped.",
    correction=r"\mu_R = e^{\mu_X + \sigma_X^2/2}",
)
paper.identity(
    "eq 20",
    r"e^{(2\mu_{\chi} + \sigma_{\chi}^{2}/2) \left[e^{(\sigma_{\chi}^{2} - 1)} \right]}",
    strength.variance(),
    r"The variance of the strength. The extracted subscript $\chi$ is read as $x$.",
    correction=r"e^{(2\mu_{\chi} + \sigma_{\chi}^{2})} \left[e^{\sigma_{\chi}^{2}} - 1 \right]",
)
paper.law(
    "sec 5, law of Y",
    Normal,
    r"(\mu_x, \sigma_x)",
    Normal(mu_y, sigma_y),
    "The parameters of the logarithm of the stress, as eq 21 uses them.",
    reading="The line is badly damaged.",
)
paper.identity(
    "eq 21",
    r"\frac{\mu_x - \mu_y}{\sqrt{\sigma_x^2 + \sigma_y^2}}",
    PhiInverse(reliability(stress, strength)),
    r"The printed safety index $\beta$ is the one with $R = \Phi(\beta)$.",
    of=r"\beta",
)
