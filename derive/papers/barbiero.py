"""Reliability when stress X and strength Y are dependent."""

from sympy import Derivative, Eq, Integral, Interval, Lambda, Max, Min, Ne, Piecewise, Rational, S, digamma, discriminant, expand, expand_log, hyper, log, oo, sqrt, symbols

from derive import POSITIVE, PROBABILITY, Paper
from derive.models import Cauchy, Exponential, Law, Normal, Weibull, ali_mikhail_haq, comonotone, conditional, countermonotone, dependence_bounds, failure, fgm, huang_kotz, lai_xie, lower_frechet, reliability, upper_frechet

paper = Paper(
    "barbiero",
    "Assessing how the dependence structure affects the reliability parameter of the strength-stress model",
    "A. Barbiero, UNCECOMP 2017, ECCOMAS Proceedia",
)

# 2. Copulas

u, v = paper.symbols("u v", PROBABILITY)
x, y, w = symbols("x y w")
paper.stated("eq 1", r"F(x_1, \dots, x_d) = C(F_1(x_1), \dots, F_d(x_d))", "Sklar's theorem, quoted: it defines the copula.")
paper.stated("eq 2", r"C(u_1, \dots, u_d) = F(F_1^{-1}(u_1), \dots, F_d^{-1}(u_d))", "The same definition, for continuous margins.")
paper.stated("eq 3", r"C_{\rho}^{Ga} = \Phi_{\rho}(\Phi^{-1}(u), \Phi^{-1}(v))", "The Gaussian copula.")
paper.copula("sec 2, independence", "uv", (u, v), u * v, "The independence copula.", of=r"\Pi(u, v)")
paper.copula("sec 2, comonotonicity", r"\min\{u, v\}", (u, v), upper_frechet(u, v), "The copula of $(U, U)$.", of="M(u, v)")
paper.copula("sec 2, countermonotonicity", r"\max\{u + v - 1, 0\}", (u, v), lower_frechet(u, v), "The copula of $(U, 1 - U)$.", of="W(u, v)")
paper.define("M", upper_frechet)
paper.define("W", lower_frechet)
C = paper.arbitrary("C", fgm(Rational(-3, 4)), ali_mikhail_haq(Rational(1, 2)), huang_kotz(Rational(1, 2), 2))
paper.inequality("eq 4", r"W(u,v) \le C(u,v) \le M(u,v)", "The Fréchet–Hoeffding bounds.")

# 3. Reliability under a copula

stresses, strengths = [Exponential(1), Weibull(1, 2), Exponential(3)], [Weibull(2, 2), Exponential(S.Half), Exponential(1)]
F = paper.arbitrary("F", *(Lambda(x, law.cdf(x)) for law in stresses))
G = paper.arbitrary("G", *(Lambda(x, law.cdf(x)) for law in strengths))
paper.arbitrary("F^{-1}", *(Lambda(w, law.quantile(w)) for law in stresses))
paper.define(r"\dot{C}_1", Lambda((u, v), C(u, v).diff(u)))
joint = Integral(Derivative(C(F(x), G(y)), x, y), (x, 0, y), (y, 0, oo))
paper.identity("eq 5", r"1 - \int_0^1 \dot{C}_1(1 - w, G(F^{-1}(1 - w))) \mathrm{d}w", joint, "The joint density, integrated over $x < y$.", of="P(X - Y < 0)")
paper.identity("eq 6", r"1 - \int_0^1 \dot{C}_1(w, G(F^{-1}(w))) \mathrm{d}w", joint, "The same probability.", of=r"P\left(\frac{X}{Y} < 1\right)")

# 3.1 Extended Farlie-Gumbel-Morgenstern copulas

theta = paper.symbol(r"\theta", Interval(-1, 1))
paper.copula("eq 7", r"uv(1 + \theta(1 - u)(1 - v))", (u, v), fgm(theta)(u, v), "The FGM copula.", of="C(u, v)")
paper.admissible("eq 7, range", r"-1 \le \theta \le +1", theta, Derivative(fgm(theta)(u, v), u, v) >= 0, "Its density must not be negative.")
correlation = 12 * Integral(fgm(theta)(u, v) - u * v, (u, 0, 1), (v, 0, 1))
paper.identity("sec 3.1, correlation", r"\theta/3", correlation, "By Hoeffding's formula for the covariance; a uniform variable has variance $1/12$.", of=r"\rho_{uv}")
paper.define(r"\rho_{uv}", correlation)

rate_x, rate_y, alpha = paper.symbols(r"\lambda_x \lambda_y \alpha", POSITIVE)
stress, strength = Exponential(rate_x), Exponential(alpha * rate_x)
rates, ratio = {"stress_rate": rate_x, "strength_rate": rate_y}, {alpha: rate_y / rate_x}
paper.twins("copula.fgm", "eq 7", reliability(stress, strength, fgm(theta)), {**rates, "theta": theta}, "for exponential margins and the FGM copula.", where=ratio)

a, b = paper.symbols("a b", Interval(1, oo))
paper.copula("eq 8", r"uv + \theta u^b v^b (1-u)^a (1-v)^a", (u, v), lai_xie(theta, a, b)(u, v), r"Lai and Xie's extension, here for $|\theta| \le 1$.", of="C(u, v)")
theta = paper.symbol(r"\theta", Interval(-1, 3))
copula = lai_xie(theta, 2, 1)
paper.admissible("eq 8, range", r"-1 \le \theta \le +3", theta, Derivative(copula(u, v), u, v) >= 0, "With $a = 2$ and $b = 1$, the density must not be negative.")
paper.identity("eq 9", r"v + \theta v (1 - v)^2 (1 + 3u^2 - 4u)", Derivative(copula(u, v), u), "The conditional distribution.", of=r"\dot{C}_1")

w = paper.symbol("w", PROBABILITY)
paper.identity("sec 3.1, quantile", r"-\log(1-w)/\lambda_x", stress.quantile(w), "The exponential quantile.", of="F^{-1}(w)")
paper.identity(
    "sec 3.1, composition",
    r"1 - w^{\lambda_y/\lambda_x}",
    Exponential(rate_y).cdf(stress.quantile(1 - w)),
    "The strength's distribution function at a quantile of the stress.",
    of="G(F^{-1}(1-w))",
    reading=r"The left side is broken across two formulas in the extracted text; it is read as $G(F^{-1}(1-w))$.",
)
R = paper.derivation(
    "eq 10",
    [
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(1 - w^{\alpha}) w^{2\alpha} [1 + 3(1 - w)^{2} - 4(1 - w)] dw",
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(3w^{2\alpha+2} - 2w^{2\alpha+1} - 3w^{3\alpha+2} + 2w^{3\alpha+1}) dw",
        r"1 - \left[ w - \frac{w^{\alpha+1}}{\alpha+1} + \theta \left( \frac{3w^{2\alpha+3}}{2\alpha+3} - \frac{2w^{2\alpha+2}}{2\alpha+2} - \frac{3w^{3\alpha+3}}{3\alpha+3} + \frac{2w^{3\alpha+2}}{3\alpha+2} \right) \right]_{0}^{1}",
        r"\frac{1}{\alpha+1} - \theta \left( \frac{3}{2\alpha+3} + \frac{2}{3\alpha+2} - \frac{2}{\alpha+1} \right)",
        r"\frac{1}{\alpha+1} - \theta \frac{\alpha(\alpha-1)}{(\alpha+1)(2\alpha+3)(3\alpha+2)}",
    ],
    reliability(stress, strength, copula),
    r"Eq 5 for exponential margins and the copula of eq 8; $\alpha = \lambda_y/\lambda_x$.",
    integrand=Lambda(w, failure(stress, strength, copula).function),
    of="R",
)
paper.number("eq 10, least", "0.7348485", R, r"The reliability at $\alpha = 1/3$ and the least $\theta$.", where={alpha: Rational(1, 3), theta: -1})
paper.number("eq 10, greatest", "0.7954545", R, r"The reliability at $\alpha = 1/3$ and the greatest $\theta$.", where={alpha: Rational(1, 3), theta: 3})
paper.identity("eq 10, equal rates", "0.5", R, "Stress and strength are exchangeable.", of="R", where={alpha: 1})
paper.identity("eq 10, independence", r"\frac{1}{\alpha + 1} = \frac{\lambda_x}{\lambda_x + \lambda_y}", R, r"At $\theta = 0$.", of="R", where={theta: 0, **ratio})
paper.twins("copula.lai_xie", "eq 10", R, {**rates, "theta": theta}, "for exponential margins and Lai and Xie's extended FGM copula with $a = 2$, $b = 1$.", where=ratio)

p = paper.symbol("p", POSITIVE)
theta = paper.symbol(r"\theta")
paper.copula(
    "eq 11",
    r"uv + \theta uv(1-u^p)(1-v^p)",
    (u, v),
    huang_kotz(theta, p)(u, v),
    r"Huang and Kotz's extension, on their range of $\theta$.",
    of="C(u, v)",
    where=[theta >= -1 / Max(1, p) ** 2, theta <= 1 / p],
)
theta = paper.symbol(r"\theta", Interval(Rational(-1, 4), Rational(1, 2)))
copula = huang_kotz(theta, 2)
paper.admissible("eq 11, range", r"-1/4 \le \theta \le 1/2", theta, Derivative(copula(u, v), u, v) >= 0, "With $p = 2$, the density must not be negative.")
paper.identity("eq 12", r"v + \theta v (1 - v^2) (1 - 3u^2)", Derivative(copula(u, v), u), "The conditional distribution.", of=r"\dot{C}_1")
R = paper.derivation(
    "eq 13",
    [
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(1 - w^{\alpha})[1 - (1 - w^{\alpha})^{2}][1 - 3(1 - w)^{2}]dw",
        r"1 - \int_{0}^{1} (1 - w^{\alpha}) + \theta(-2w^{3\alpha} + 6w^{2\alpha} - 4w^{\alpha} - 3w^{3\alpha+2} + 9w^{2\alpha+2} - 6w^{\alpha+2} + 6w^{3\alpha+1} - 18w^{2\alpha+1} + 12w^{\alpha+1})dw",
        r"1 - \left[w - \frac{w^{\alpha}}{\alpha+1} + \theta\left(\frac{6w^{2\alpha+1}}{2\alpha+1} + \frac{6w^{3\alpha+2}}{3\alpha+2} + \frac{12w^{\alpha+2}}{\alpha+2} + \frac{9w^{2\alpha+3}}{2\alpha+3} + \frac{-2w^{3\alpha+1}}{2\alpha+1} - \frac{6w^{\alpha+3}}{\alpha+3} - \frac{14w^{\alpha+1}}{\alpha+1}\right)\right]_{0}^{1}",
        r"\frac{1}{\alpha+1} - \theta\left(\frac{6}{2\alpha+1} + \frac{6}{3\alpha+2} + \frac{12}{\alpha+2} + \frac{9}{2\alpha+3} - \frac{2}{3\alpha+1} - \frac{6}{\alpha+3} - \frac{14}{\alpha+1}\right)",
        r"\frac{1}{\alpha+1} - \theta\frac{(\alpha-1)\alpha(30\alpha^{4} + 251\alpha^{3} + 470\alpha^{2} + 251\alpha + 30)}{(\alpha+1)(\alpha+2)(\alpha+3)(2\alpha+1)(2\alpha+3)(3\alpha+1)(3\alpha+2)}",
    ],
    reliability(stress, strength, copula),
    "Eq 5 for exponential margins and the copula of eq 11.",
    of="R",
)
paper.number("eq 13, least", "0.7243506", R, r"The reliability at $\alpha = 1/3$ and the least $\theta$.", where={alpha: Rational(1, 3), theta: Rational(-1, 4)})
paper.number("eq 13, greatest", "0.8012987", R, r"The reliability at $\alpha = 1/3$ and the greatest $\theta$.", where={alpha: Rational(1, 3), theta: Rational(1, 2)})
paper.identity("eq 13, equal rates", "0.5", R, "Stress and strength are exchangeable.", of="R", where={alpha: 1})
paper.twins("copula.huang_kotz", "eq 13", R, {**rates, "theta": theta}, "for exponential margins and Huang and Kotz's extended FGM copula with $p = 2$.", where=ratio)

# 3.2 The Ali-Mikhail-Haq copula

theta = paper.symbol(r"\theta", Interval(-1, 1))
copula = ali_mikhail_haq(theta)
paper.copula("eq 14", r"\frac{uv}{1 - \theta(1 - u)(1 - v)}", (u, v), copula(u, v), "The Ali-Mikhail-Haq copula.", of="C(u, v)")
paper.admissible("eq 14, range", r"-1 \le \theta \le +1", theta, Derivative(copula(u, v), u, v) >= 0, "Its density must not be negative.")
paper.identity("eq 15", r"\frac{v(1 - \theta + \theta v)}{[1 - \theta(1 - u)(1 - v)]^{2}}", Derivative(copula(u, v), u), "The conditional distribution.", of=r"\dot{C}_1")
R = paper.identity(
    "eq 16",
    r"1 - \int_0^1 \frac{(1 - w^{\alpha})(1 - \theta w^{\alpha})}{(1 - \theta w^{\alpha+1})^2} \mathrm{d}w",
    reliability(stress, strength, copula),
    "Eq 5 for exponential margins and the copula of eq 14.",
    of="R",
)
paper.derivation(
    "eq 17",
    [r"1 - \frac{2x\theta - \theta - 1}{2\theta(1 - \theta x)^2} \Big|_0^1", r"1 - \left(-\frac{1}{2\theta} - \frac{-\theta - 1}{2\theta}\right)", r"\frac{1}{2}"],
    R,
    r"Eq 16 at $\alpha = 1$.",
    integrand=Lambda(w, failure(stress, strength, copula).function),
    of="R",
    where={alpha: 1},
)
paper.number("eq 16, least", "0.717419", R, r"The reliability at $\alpha = 1/3$ and $\theta = -1$.", where={alpha: Rational(1, 3), theta: -1})
paper.number("eq 16, greatest", "0.8390486", R, r"The reliability at $\alpha = 1/3$ and $\theta = 1$.", where={alpha: Rational(1, 3), theta: 1})

# Expanded in powers of θ, eq 16 is two series of the form Σ θⁿ c/(n + c). At θ = 1 only their difference converges.
share = 1 / (alpha + 1)
series = Lambda(x, hyper([1, x], [1 + x], theta))
amh_closed = Piecewise(
    (share + alpha * share**2 * (digamma(1 + share) - digamma(2 - share)), Eq(theta, 1)),
    (share * (alpha + series(1 - share) - alpha * series(share)), True),
)
paper.twins("copula.amh", "eq 16", R, {**rates, "theta": theta}, "for exponential margins and the Ali-Mikhail-Haq copula.", where=ratio, forms=[amh_closed], ours=True)

# 4. Bounds under any dependence

paper.stated(
    "eq 18",
    r"S^{\vee}(z) = \sup_{x+y=z} W(F(x), G(y)), \quad S^{\wedge}(z) = \inf_{x+y=z} \tilde{W}(F(x), G(y))",
    "Makarov's bounds on $P(X + Y < z)$, quoted. With $-Y$ for $Y$ and $z = 0$, they are the derived side of eq 21 to 24 and 30 to 33.",
)
paper.identity("eq 18, dual", r"u + v - W(u, v) = \min \{u + v, 1\}", u + v - lower_frechet(u, v), "The dual of $W$.", of=r"\tilde{W}")
paper.define("C", fgm(theta))
paper.identity("sec 4, reflection", "u - C(u, 1 - v)", Integral(Derivative(fgm(theta)(x, y), x, y), (y, 1 - v, 1), (x, 0, u)), r"The copula of $(X, -Y)$ is $P(U \le u, V \ge 1 - v)$; here for the FGM family.")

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
paper.identity("eq 21", r"\begin{cases} 0 & \eta \le 0\\ 2\Phi\left(\frac{\eta}{2\sigma}\right) - 1 & \eta \ge 0 \end{cases}", lower, r"Eq 18 for equal variances; $\eta = \mu_y - \mu_x$.", of=r"R^{\vee}", where=equal)
paper.identity("eq 22", r"\begin{cases} 2\Phi\left(\frac{\eta}{2\sigma}\right) & \eta \le 0\\ 1 & \eta \ge 0 \end{cases}", upper, "Eq 18 for equal variances.", of=r"R^{\wedge}", where=equal)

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
independent = paper.identity("eq 25", r"\Phi\left(\frac{\eta}{\sqrt{\sigma_x^2 + \sigma_y^2}}\right)", reliability(stress, strength), "Under independence.", of="R")
together = paper.identity("eq 26", r"\Phi\left(\frac{\eta}{|\sigma_y - \sigma_x|}\right)", comonotone(*margins), "Both are rising functions of one standard normal variable.", of="R", where=unequal)
paper.identity("eq 26, equal variances", r"\begin{cases} 1 & \eta > 0 \\ 0 & \eta \le 0 \end{cases}", together, "They then differ by a constant.", of="R", where=equal)
opposed = paper.identity("eq 27", r"\Phi\left(\frac{\eta}{\sigma_y + \sigma_x}\right)", countermonotone(*margins), "The strength falls as the stress rises.", of="R")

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

normals = {"stress_mean": mu_x, "stress_sd": sigma_x, "strength_mean": mu_y, "strength_sd": sigma_y}
paper.result("bounds.normal_bounds", "eq 24, φ", (lower, upper), normals, "The sharp bounds on the reliability of normal stress and strength under any dependence.", probability=True)
paper.twins("bounds.normal_independent", "eq 25", independent, normals, "of independent normal stress and strength.")
paper.twins("bounds.normal_comonotone", "eq 26", together, normals, "of comonotone normal stress and strength.")
paper.twins("bounds.normal_countermonotone", "eq 27", opposed, normals, "of countermonotone normal stress and strength.")

# 4.2 Cauchy stress and strength

t, location, alpha_x, alpha_y = paper.symbols(r"t \alpha \alpha_x \alpha_y")
scale, beta_x, beta_y = paper.symbols(r"\beta \beta_x \beta_y", POSITIVE)
paper.density("eq 28", r"\frac{1}{\pi\beta \left[1 + \left(\frac{t-\alpha}{\beta}\right)^2\right]}", t, Cauchy(location, scale).pdf(t), "The Cauchy density.", of=r"f(t;\alpha,\beta)")
paper.distribution_function("eq 29", r"\frac{1}{2} + \frac{1}{\pi}\arctan\left(\frac{t-\alpha}{\beta}\right)", t, Cauchy(location, scale).probability(-oo, t), "The integral of eq 28.", of=r"F(t;\alpha,\beta)")

stress, strength = Cauchy(alpha_x, beta_x), Cauchy(alpha_y, beta_y)
lower, upper = dependence_bounds(stress, strength)
equal, unequal = Eq(beta_y, beta_x), Ne(beta_y, beta_x)
paper.define(r"\eta", alpha_y - alpha_x)
paper.define(r"\beta", beta_x)
paper.identity("eq 30", r"\begin{cases} 0 & \eta \le 0\\ \frac{2}{\pi} \arctan\left(\frac{\eta}{2\beta}\right) & \eta \ge 0 \end{cases}", lower, r"Eq 18 for equal scales; $\eta = \alpha_y - \alpha_x$.", of=r"R^{\vee}", where=equal)
paper.identity("eq 31", r"\begin{cases} 1 + \frac{2}{\pi} \arctan\left(\frac{\eta}{2\beta}\right) & \eta \le 0\\ 1 & \eta \ge 0 \end{cases}", upper, "Eq 18 for equal scales.", of=r"R^{\wedge}", where=equal)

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
paper.identity("eq 33, φ", r"[(\eta^2 + (\beta_y - \beta_x)^2)/(\beta_x \beta_y)]^{1/2}", phi, "The root of the discriminant of the quadratic at whose roots the densities cross.", of=r"\phi", where=unequal)
margins = Lambda(x, alpha_x + beta_x * x), Lambda(x, alpha_y + beta_y * x), Cauchy(0, 1)
independent = paper.identity("sec 4.2, independent", r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{\beta_x + \beta_y}\right)", reliability(stress, strength), "Under independence.", of="R")
together = paper.identity("sec 4.2, comonotone", r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{|\beta_y - \beta_x|}\right)", comonotone(*margins), "Both are rising functions of one standard Cauchy variable.", of="R", where=unequal)
paper.identity("sec 4.2, comonotone with equal scales", r"\begin{cases} 1 & \eta > 0 \\ 0 & \eta \leq 0 \end{cases}", together, "They then differ by a constant.", of="R", where=equal)
opposed = paper.identity("sec 4.2, countermonotone", r"\frac{1}{2} + \frac{1}{\pi} \arctan\left(\frac{\eta}{\beta_x + \beta_y}\right)", countermonotone(*margins), "The strength falls as the stress rises.", of="R")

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

cauchys = {"stress_location": alpha_x, "stress_scale": beta_x, "strength_location": alpha_y, "strength_scale": beta_y}
paper.result("bounds.cauchy_bounds", "eq 32", (lower, upper), cauchys, "The sharp bounds on the reliability of Cauchy stress and strength under any dependence.", probability=True)
paper.twins("bounds.cauchy_independent", "sec 4.2, independent", independent, cauchys, "of independent Cauchy stress and strength.")
paper.twins("bounds.cauchy_comonotone", "sec 4.2, comonotone", together, cauchys, "of comonotone Cauchy stress and strength.")
paper.twins("bounds.cauchy_countermonotone", "sec 4.2, countermonotone", opposed, cauchys, "of countermonotone Cauchy stress and strength.")
