"""The results that go into `generated.flaws`."""

from sympy import Interval, Range, ceiling, log, oo, sqrt

from derive import PROBABILITY
from derive.models import Phi

from . import flaws, paper
from .flaws import broken, contaminated, epsilon, eta, level, missed, mu_x, mu_y, sigma_x, sigma_y, size, sound

for letter in (r"\varepsilon", r"\eta", "q_K"):
    paper.symbol(letter, Interval(0, 1))
normals = {"stress_mean": mu_y, "stress_sd": sigma_y, "strength_mean": mu_x, "strength_sd": sigma_x}
failing = contaminated.subs(sound, flaws.normal_failure)

paper.model("Each device has a flaw by itself, with the probability `flaw_rate`. Stress and strength are independent.")
paper.result(
    "flaws.miss_probability",
    "eq 6",
    flaws.no_flaw,
    {"flaw_rate": epsilon, "size": size},
    "The chance that a sample shows no flaw.",
    probability=True,
)
paper.twins(
    "flaws.contaminated",
    "eq 4",
    1 - failing,
    {**normals, "flaw_rate": epsilon, "flawed_failure": broken},
    "for normal stress and strength, when a share `flaw_rate` of the devices has a flaw and then fails with probability `flawed_failure`.",
    failure=failing,
    forms=[(1 - epsilon) * Phi((mu_x - mu_y) / sqrt(sigma_x**2 + sigma_y**2)) + epsilon * (1 - broken)],
)
paper.result(
    "flaws.failure_lower_bound",
    "eq 7",
    contaminated.subs({sound: 0, broken: 1 - eta}),
    {"flaw_rate": epsilon, "flawed_survival": eta},
    "The least failure probability when a flawed device survives with probability `flawed_survival` at most.",
    probability=True,
)

paper.symbol(r"\varepsilon", PROBABILITY)
paper.result(
    "flaws.detection_size",
    "eq 6",
    ceiling(log(1 - level) / log(missed.subs(size, 1))),
    {"flaw_rate": epsilon, "level": level},
    "The smallest sample that shows a flaw with probability `level`.",
    satisfies=lambda least: [missed.subs(size, least) <= 1 - level, missed.subs(size, least - 1) > 1 - level],
    ours=True,
)

paper.model("Stress and strength are independent and normal, and no device has a flaw.")
paper.symbols("N_X N_Y", Range(2, oo))
paper.result(
    "flaws.failure_upper_limit",
    "sec 4, confidence limit",
    flaws.upper_limit(level, flaws.of_means | flaws.of_spreads),
    {**normals, "stress_size": flaws.stresses, "strength_size": size, "level": level},
    "An asymptotic upper confidence limit for the normal failure probability, from the means and standard deviations of two samples.",
    probability=True,
)
