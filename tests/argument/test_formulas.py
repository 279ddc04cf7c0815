"""Bare formulas, judged from their text alone. Conditions follow an `@`, between semicolons."""

import pytest

from derive.argument import Formula


def judged(row):
    latex, _, conditions = row.partition(" @ ")
    assumed = tuple(filter(None, conditions.split("; ")))
    return Formula.alone(latex, assumed).judge()


@pytest.mark.parametrize(
    "row",
    [
        r"\frac{d^{k}}{{d x}^{k}} e^{2x} = 2^k e^{2x} @ k \in \mathbb{N}",
        r"{\cos}^{(k)}(x) = \cos(x + k\pi/2) @ k \in \mathbb{N}",
        r"1 + (-1)^n = \begin{cases} 2 & n \text{ even} \\ 0 & \text{if } n \text{ is odd} \end{cases}",
        r"{_2}F_1(a, b; b; x) = (1-x)^{-a} @ 0 < x < 1; b > 0",
        r"\int \cosh x \hspace{.5ex} dx = \sinh x",
        r"\int_1^2 x \, dx = \left[ \frac{x^2}{2} \right|_1^2",
        r"\int_0^1 2x (1+x^2)^p dx = \int_1^2 u^p du = \left[ \frac{u^{p+1}}{p+1} \right]_1^2",
        r"\int_z^\infty t e^{-t} dt = (z+1) e^{-z} @ z \in \mathbb{C}",
        r"U_n(\cos t) = \frac{\sin((n+1) t)}{\sin t}",
        r"H_n = \sum_{k=1}^n \frac{1}{k}",
        r"P_n^{(a,b)}(1) = \frac{(a+1)_n}{n!}",
        r"{}_1F_1\left({a \atop a} \middle| x\right) = e^x",
        r"{}_2F_1\left(\begin{matrix} 1, b \\ b \end{matrix}; x\right) = \frac{1}{1-x}",
        r"(y)_3 = y (y-1) (y-2)",
        r"\sqrt{x^2} = x",
        r"\log 1000 = 3",
        r"2/3 = 0.66",
        r"\sum_{n=1}^\infty \frac{\sin 2n}{n} = \frac{\pi}{2} - 1",
        r"1/8 = 0.13",
        r"\int_0^\pi \sqrt{1 + \cos 2t} \, dt = 2 \sqrt{2}",
        r"\int_0^3 \sqrt{t^2 - 2t + 1} \, dt = \frac52",
        r"[2.6] + \{2.6\} + [7/2] = 5.6",
        r"\int_0^\infty e^{-t} e^{j \omega t} dt = \frac{1 + j\omega}{1 + \omega^2}",
        r"\operatorname{sinc}(1/2) = \frac{2}{\pi}",
        r"20 \log 2 = 6.02",
        r"\arccos 0.5 = 60",
        r"23/80 = 29\%",
        r"\frac{12}{48} \times 100 = 25\%",
    ],
)
def test_what_holds_under_a_plausible_reading_is_verified(row):
    finding = judged(row)
    assert finding.verdict.verified, finding.reason


@pytest.mark.parametrize(
    ("row", "wrong", "right"),
    [
        (r"\int_0^\infty t^3 e^{-ct} dt = \frac{6}{c^3}", "c^3", "c^4"),
        (r"\int t \cos t \, dt = t \sin t - \cos t + C", r"- \cos", r"+ \cos"),
        (r"\sum_{j=1}^\infty q^j = \frac{1}{1-q} @ 0 < q < 1", "j=1", "j=0"),
        (r"(p+q)^2 - 4pq = p^2 - 3pq + q^2 = (p-q)^2", "3pq", "2pq"),
        (r"\frac{d}{dx} \ln(1+x^2) = \frac{2x}{1-x^2}", "1-x", "1+x"),
        (r"\frac{3}{8} + \frac{1}{4} = \frac{7}{8}", "7", "5"),
        (r"14 \cdot 13 = 907", "907", "182"),
        (r"\int_0^\infty t e^{-ct} dt = 5c + 7", "5c + 7", r"\frac{1}{c^2}"),
        (
            r"\sin x = x - \frac{x^3}{3!} - \frac{x^5}{5!} - \frac{x^7}{7!} + \dots",
            r"- \frac{x^5}",
            r"+ \frac{x^5}",
        ),
        (r"\int_0^\infty c^2 e^{-ct} dt = 1 @ c > 0", "c^2", "c"),
        (r"\prod_{i=1}^n c x_i = c \prod_{i=1}^n x_i @ c > 0; n \in \mathbb{N}", "= c ", "= c^n "),
        (r"\gamma = -\int_0^\infty e^{-t} \ln t \, du", "du", "dt"),
        (
            r"\int 2x \, (x^2 \pm 1) \, dx = \frac12 (x^2 \pm 1)",
            r"\frac12 (x^2 \pm 1)",
            r"\frac12 (x^2 \pm 1)^2",
        ),
        (r"\sum_{n=5}^\infty \frac{1}{(n+z)(n+z+1)} = \frac{1}{z+1} @ z \in \mathbb{C}; \Im z > 0", "", ""),
        (r"\sqrt{3} = 1.532", "1.532", "1.732"),
        (r"23/80 = 45\%", "45", "29"),
        (r"2\pi = 6.82", "6.82", "6.28"),
        (r"1/3 = 0.34", "0.34", "0.33"),
        (r"\int \cot t \, dt = \ln |\sin u|", "u|", "t|"),
        (r"|x| = \begin{cases} x & x \ge 0 \\ x & x < 0 \end{cases}", "x & x <", "-x & x <"),
        (
            r"\int x^a dx = \begin{cases} \frac{x^{a+1}}{a+1} & a \ne -1 \\ \ln x^2 & a = -1 \end{cases}",
            "",
            "",
        ),
    ],
)
def test_a_typo_is_flagged_and_its_correction_holds(row, wrong, right):
    finding = judged(row)
    latex, at, conditions = row.partition(" @ ")
    assert finding.verdict.flagged
    assert judged(finding.correction + at + conditions).verdict.verified
    if wrong:
        assert finding.correction == latex.replace(wrong, right)


@pytest.mark.parametrize(
    "row",
    [
        r"2t^2 - t = 3",
        r"p + q = 1",
        r"S(t) = e^{-t/\theta}",
        r"F_n = F_{n-1} + 2 F_{n-2}",
        r"H_n = \sum_{k=1}^n \frac{1}{k^2}",
        r"P_n(x) = \sum_{k=0}^n x^k",
        r"T_n = \frac{n(n+1)}{2}",
        r"\int_0^m 2x \, dx = \frac12",
        r"\frac{dy}{dx} = 2xy",
        r"\int p(x) \, dx = 1",
        r"|w| = 1",
        r"\int t e^{-ct} \, dt = \frac{1}{c^2}",
        r"\pi (1 - \pi) = 0.2 \times 0.8",
        r"\frac{1-e}{1+e} = \frac13",
        r"3i + 2 = 11",
        r"\left(\frac{3}{11}\right) = 1",
        r"\sum_{k=0}^{\log n} 2^k = 2n - 1",
        r"\frac{\partial}{\partial v} v^T M v = 2 M v",
        r"\lim_{t \to \infty} y = 0",
        r"100/7 = 14",
        r"\frac{d}{dt} t u = u + t u'",
        r"\Gamma(t) = \int_0^t \cos s \, ds",
        r"P \int_{-2}^2 \frac{dt}{t} = 0",
        r"E_n(x+1) + E_n(x) = 2 x^n",
        r"3 a_{n+1} = \sum_{k=0}^n a_k a_{n-k}",
        r"C_2 = \prod_{k=3}^\infty \frac{k (k-2)}{(k-1)^2}",
        r"\pi = 1/3",
        r"0 = 1",
    ],
)
def test_a_definition_or_an_equation_is_not_accused(row):
    assert judged(row).verdict in ("stated", "undecided")


@pytest.mark.parametrize(
    "row",
    [
        r"\Phi(x) = \frac{1}{\sqrt{2\pi}} \int_0^x e^{-t^2/2} dt",
        r"\frac{\partial}{\partial y} (y r) = r + \frac{y^2}{r}",
        r"\sum_{i=1}^n z_i^2 = \sum_{i=1}^n z_i",
    ],
)
def test_what_the_document_may_mean_otherwise_is_never_refuted(row):
    assert judged(row).verdict in ("suspect", "undecided")


def test_a_sum_over_primes_is_not_taken_over_all_integers():
    assert judged(r"\sum_{p \ge 2} p^{-2} = 0.4522").verdict == "unreadable"


def test_a_stated_domain_binds():
    assert judged(r"\sqrt{t^4 + 2t^3 + t^2} = t^2 + t @ t > 0").verdict.verified
    assert judged(r"\sqrt{t^4 + 2t^3 + t^2} = t^2 + t @ t \in \mathbb{R}").verdict == "refuted"


def test_a_tiny_difference_is_a_difference():
    assert judged(r"1 + 10^{-40} = 1 + 10^{-41}").verdict == "refuted"


def test_an_unreadable_member_spares_the_rest_of_its_chain():
    finding = judged(r"\int_0^1 x^2 dx = x \oplus y = \frac{1}{4}")
    assert finding.verdict == "refuted"
    assert finding.correction.endswith(r"\frac{1}{3}")


def test_a_verified_display_names_what_it_only_defines():
    finding = judged(r"(a+b)^2 = a^2+2ab+b^2, \qquad c = a + b")
    assert finding.verdict == "proved" and finding.reason.endswith("for $c$ is taken as a definition.")
