"""What the commands of LaTeX mean. New notation usually starts with a row here."""

import string
from collections.abc import Callable
from functools import partial

import sympy as sp

from derive.latex import special
from derive.symbolic.special import GammaP, GammaQuantile, Phi, PhiInverse, Size
from derive.tex.commands import may_be_a_name


def commands(words: str) -> list[str]:
    return ["\\" + word for word in words.split()]


_GREEK = commands(
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega "
    "varepsilon vartheta varphi varrho varsigma varpi ell hbar"
)
LETTERS = frozenset([*string.ascii_letters, *_GREEK])
DIGITS = frozenset(string.digits)
INDICES = frozenset([*"ijklmnrst", r"\ell"])  # the letters that usually count
ACCENTS = frozenset(commands("hat bar tilde dot ddot check breve vec acute grave underline"))
FONTS = frozenset(commands("mathbf mathcal mathbb mathsf mathfrak mathscr boldsymbol"))
DECORATIONS = ACCENTS | FONTS
MARKS = frozenset(["*", "+", "-", *commands("vee wedge star dagger top")])  # superscripts that name
CONSTANTS = {"e": sp.E, r"\pi": sp.pi, "i": sp.I, r"\infty": sp.oo}

RELATIONS = {"=": "=", "<": "<", ">": ">", r"\le": "<=", r"\ge": ">=", r"\ne": "!=", r"\approx": "~="}
TIMES = frozenset([r"\cdot", r"\times", "*"])
SIGNS = frozenset("+-")
PAIRED_SIGNS = frozenset(commands("pm mp"))
CHOICE = sp.Symbol(r"\pm")  # 0 for the upper of paired signs, 1 for the lower
BRACKETS = {
    "(": ")", "[": "]", "{": "}", r"\{": r"\}", r"\lvert": r"\rvert", r"\lfloor": r"\rfloor",
    r"\lceil": r"\rceil", r"\langle": r"\rangle", r"\left.": r"\right|", r"\begin{cases}": r"\end{cases}",
    r"\begin{matrix}": r"\end{matrix}", r"\lVert": r"\rVert",
}  # fmt: skip
CLOSERS = frozenset(BRACKETS.values())
PARENTHESES = frozenset(["(", "[", r"\{"])
OPERATORS = frozenset(commands("sum prod lim sup inf"))
EXTREMA = frozenset(commands("max min argmax argmin limsup liminf"))  # of a variable under them
ARRAY_PRODUCTS = frozenset(commands("otimes odot"))
ELLIPSES = frozenset(commands("dots vdots ddots"))
MATRIX_BRACKETS = {
    "pmatrix": ("(", ")"), "bmatrix": ("[", "]"), "vmatrix": (r"\lvert", r"\rvert"),
    "matrix": ("", ""), "smallmatrix": ("", ""), "array": ("", ""),
}  # fmt: skip
# Operators whose argument needs no brackets.
PREFIXES = frozenset(rf"\text{{{key[1:]}}}" for key in commands("det tr Tr Var var rank dim deg")) | {
    r"\mathbb{E}",
    r"\mathsf{E}",
}
FOREIGN = {
    key: subject
    for subject, words in {
        "sets": "cup cap bigcup bigcap setminus emptyset varnothing complement sqcup in notin #",
        "maps": "circ mapsto to leftarrow gets hookrightarrow",
        "algebraic structures": "oplus bigoplus bigotimes ltimes rtimes perp",
        "logic": "wedge vee lnot land lor exists forall bigwedge bigvee",
    }.items()
    for key in commands(words)
}

SPACES = frozenset(["~", *commands(", ; : > thinspace medspace thickspace enspace space")])
IGNORED = frozenset(
    commands(
        "! displaystyle textstyle scriptstyle limits nolimits nonumber notag mathbin mathrel mathop "
        "boxed allowbreak substack rm it displaybreak mathstrut strut qedhere hfill nobreak "
        "scriptscriptstyle because hline small footnotesize large Large normalsize"
    )
)
IGNORED_WITH_ARGUMENT = frozenset(commands("tag label color textcolor hspace phantom vphantom hphantom"))
SIZES = frozenset(
    f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r", "m")
) | {r"\middle"}
ROW_ENVIRONMENTS = frozenset(
    ["aligned", "align", "split", "gathered", "gather", "equation", "eqnarray", "multline"]
)

# Words of running text, and the one token that stands for each.
WORDS = {
    **dict.fromkeys(["if", "for", "when", "where", "with", "for all", "for any", "for every"], r"\if"),
    **dict.fromkeys(["otherwise", "elsewhere", "else"], r"\otherwise"),
    "and": r"\land", "or": r"\lor", "not": r"\lnot",
}  # fmt: skip

_SPELLINGS = {
    "-": "− – ‐", "*": r"\ast ∗", "/": r"\div \slash ÷ ⁄", "'": "′ ’", "|": r"\vert",
    "<": r"\lt", ">": r"\gt",
    "=": r"\coloneqq := \triangleq == =: \eqqcolon", "[": r"\lbrack", "]": r"\rbrack", "i": r"\imath",
    r"\{": r"\lbrace", r"\}": r"\rbrace", r"\le": r"\leq \leqslant \leqq ≤ ⩽ <=",
    r"\ge": r"\geq \geqslant \geqq ≥ ⩾ >=", r"\ne": r"\neq ≠", r"\approx": r"\simeq \doteq ≈",
    r"\cdot": r"· ⋅ \cdotp", r"\times": "×", r"\infty": "∞", r"\pm": "±", r"\mp": "∓",
    r"\int": "∫", r"\sum": "∑",
    r"\prod": "∏", r"\partial": "∂", r"\in": "∈", r"\notin": "∉", r"\cup": "∪", r"\mu": "µ", r"\phi": "ϕ",
    r"\to": r"\rightarrow \longrightarrow →", r"\dots": r"\ldots \hdots \cdots \dotsc \dotsb \dotsm … ⋯ ...",
    r"\frac": r"\dfrac \tfrac \cfrac \nicefrac \sfrac", r"\binom": r"\dbinom \tbinom", r"\quad": r"\qquad",
    r"\hat": r"\widehat", r"\tilde": r"\widetilde", r"\bar": r"\overline",
    r"\setminus": r"\backslash ∖", r"\lnot": r"\neg ¬", r"\log": r"\ln", r"\arcsin": r"\asin",
    r"\arccos": r"\acos", r"\arctan": r"\atan", r"\arccot": r"\acot", r"\sgn": r"\sign",
    r"\arsinh": r"\asinh \arcsinh", r"\arcosh": r"\acosh \arccosh", r"\artanh": r"\atanh \arctanh",
    r"\mathbf": r"\textbf", r"\arcoth": r"\acoth \arccoth", r"\arcsec": r"\asec", r"\arccsc": r"\acsc",
    r"\Rightarrow": "⇒", r"\iint": "∬", r"\sim": "∼", r"\equiv": "≡", r"\csc": r"\cosec", r"\tan": r"\tg",
    r"\|": r"\Vert ‖", r"\top": r"\intercal ⊤", r"\nabla": "∇", r"\propto": "∝",
    r"\boldsymbol": r"\bm \pmb \mathbold \symbf \symbfit \mathbfit", r"\mathbb": r"\mathds \mathbbm \Bbb",
    r"\mathcal": r"\cal",
    r"\\": r"\cr \newline", r"\otimes": "⊗",
    r"\max": r"\Max", r"\min": r"\Min", r"\sup": r"\Sup", r"\inf": r"\Inf",
}  # fmt: skip
ALIASES = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in spellings.split()}
ALIASES |= {command: rf"\text{{{command[1:]}}}" for command in commands("Pr det dim deg ker tr")}
ALIASES |= {rf"\up{letter[1:]}": letter for letter in _GREEK} | {rf"\var{c[1:]}": c for c in _GREEK[23:34]}
ALIASES |= dict(zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ", _GREEK, strict=False))

Builder = Callable[..., sp.Expr]
ANY = -1  # any number of arguments from two up

TRIGONOMETRIC = frozenset(commands("sin cos tan cot sec csc sinh cosh tanh coth sech csch"))
INVERSES = {
    r"\sin": r"\arcsin", r"\cos": r"\arccos", r"\tan": r"\arctan", r"\cot": r"\arccot", r"\sec": r"\arcsec",
    r"\csc": r"\arccsc", r"\sinh": r"\arsinh", r"\cosh": r"\arcosh", r"\tanh": r"\artanh",
    r"\coth": r"\arcoth", r"\erf": r"\erfinv", r"\Phi": r"\Phi^{-1}",
}  # fmt: skip

# A key that ends in `_` takes its subscript as the first argument.
_NAMED: dict[str, dict[int, Builder]] = {
    **{key: {1: getattr(sp, key[1:])} for key in sorted(TRIGONOMETRIC)},
    **{key: {1: getattr(sp, key[1:])} for key in commands("exp log erf erfc erfi erfinv sinc arg Ei Si Ci")},
    **{rf"\arc{f}": {1: getattr(sp, f"a{f}")} for f in ("sin", "cos", "tan", "cot", "sec", "csc")},
    **{rf"\ar{f}": {1: getattr(sp, f"a{f}")} for f in ("sinh", "cosh", "tanh", "coth")},
    r"\log_": {2: lambda base, x: sp.log(x) / sp.log(base)},
    r"\Li_": {2: sp.polylog},
    **{key: {1: getattr(sp, key[1:])} for key in commands("Shi Chi li erfcinv")},
    r"\Ai": {1: sp.airyai},
    r"\Bi": {1: sp.airybi},
    r"\csgn": {1: special.complex_sign},
    r"\atan2": {2: sp.atan2},
    r"\agm": {2: special.AGM},
    r"\gcd": {2: special.GCD},
    r"\lcm": {2: lambda a, b: abs(a * b) / special.GCD(a, b)},
    r"\Re": {1: sp.re},
    r"\Im": {1: sp.im},
    r"\sgn": {1: sp.sign},
    r"\min": {ANY: sp.Min},
    r"\max": {ANY: sp.Max},
    r"\GammaP": {2: GammaP},
    r"\GammaQuantile": {2: GammaQuantile},
    r"\size": {1: Size},
}
NAMED = frozenset(key.rstrip("_") for key in _NAMED)

# Letters that are functions by custom only: a paper may use them for something else.
CUSTOMARY: dict[str, dict[int, Builder]] = {
    r"\Gamma": {1: sp.gamma, 2: sp.uppergamma},
    r"\Phi": {1: Phi, 3: sp.lerchphi},
    r"\Phi^{-1}": {1: PhiInverse},
    r"\gamma": {2: sp.lowergamma},
    r"\psi": {1: sp.digamma},
    r"\zeta": {1: sp.zeta, 2: sp.zeta},
    "B": {2: sp.beta},
    "J_": {2: sp.besselj},
    "Y_": {2: sp.bessely},
    "I_": {2: sp.besseli},
    "K_": {2: sp.besselk},
}

# More of them, too often used for other things to be read so unasked. A key that ends in `^` takes the
# bracketed superscript as its next arguments.
RARE: dict[str, dict[int, Builder]] = {
    "P_": {2: sp.legendre},
    "T_": {2: sp.chebyshevt},
    "U_": {2: sp.chebyshevu},
    "H_": {2: sp.hermite},
    "L_": {2: sp.laguerre},
    "L_^": {3: sp.assoc_laguerre},
    "C_^": {3: sp.gegenbauer},
    "P_^": {4: sp.jacobi},
    "H_^": {3: lambda order, kind, z: {1: sp.hankel1, 2: sp.hankel2}[kind](order, z)},
    "B_": {2: sp.bernoulli, 3: lambda x, a, b: sp.betainc(a, b, 0, x)},
    "I_": {3: lambda x, a, b: sp.betainc_regularized(a, b, 0, x)},
    "E_": {2: sp.expint},
    "W": {1: sp.LambertW},
    "W_": {2: lambda k, z: sp.LambertW(z, k)},
    "K": {1: sp.elliptic_k},
    "E": {1: sp.elliptic_e},
    "G": {1: special.BarnesG},
    "M": {3: partial(special.hypergeometric, 1, False)},
    "F": {4: partial(special.hypergeometric, 2, False)},
    "U": {3: special.TricomiU},
    "U^*": {3: lambda a, b, z: z**a * special.TricomiU(a, b, z)},
    "j_": {2: lambda n, z: sp.sqrt(sp.pi / 2) / sp.sqrt(z) * sp.besselj(n + sp.S.Half, z)},
    "y_": {2: lambda n, z: sp.sqrt(sp.pi / 2) / sp.sqrt(z) * sp.bessely(n + sp.S.Half, z)},
    r"\psi_": {2: sp.polygamma},
    r"\eta": {1: sp.dirichlet_eta},
    r"\beta": {2: sp.beta},
    **{phi: {1: lambda x: sp.exp(-(x**2) / 2) / sp.sqrt(2 * sp.pi)} for phi in commands("phi varphi")},
}
SEQUENCES: dict[str, dict[int, Builder]] = {
    "H_#": {1: sp.harmonic},
    "B_#": {1: special.Bernoulli},
    "F_#": {1: sp.fibonacci},
    "L_#": {1: sp.lucas},
    "C_#": {1: sp.catalan},
    r"\delta_#": {2: sp.KroneckerDelta},
}

FUNCTIONS: dict[str, dict[int, Builder]] = {
    **_NAMED,
    **CUSTOMARY,
    **{key: CUSTOMARY.get(key, {}) | builders for key, builders in RARE.items()},
    **SEQUENCES,
    r"\loggamma": {1: sp.loggamma},
    r"\polygamma": {2: sp.polygamma},
    r"\overline": {1: sp.conjugate},
    r"\bmod": {2: sp.Mod},
    "°": {1: lambda x: x * sp.pi / 180},
    "arccot to pi": {1: lambda x: sp.pi / 2 - sp.atan(x)},
    "falling": {2: sp.FallingFactorial},
    r"\sqrt": {1: sp.sqrt},
    r"\root": {2: sp.root},
    r"\binom": {2: sp.binomial},
    r"\lvert": {1: sp.Abs},
    r"\lfloor": {1: sp.floor},
    "fractional": {1: sp.frac},
    r"\lceil": {1: sp.ceiling},
    r"\%": {1: lambda x: x / 100},
    "!": {1: sp.factorial},
    "!!": {1: sp.factorial2},
    "()_": {2: sp.RisingFactorial},
    **{
        f"{p}{letter}{q}": {p + q + 1: partial(special.hypergeometric, p, letter == "R")}
        for p in range(6)
        for q in range(6)
        for letter in "FR"  # R for regularized
    },
}

_KNOWN = LETTERS.union(
    DECORATIONS, BRACKETS, CLOSERS, OPERATORS, EXTREMA, ELLIPSES, FOREIGN, SPACES, IGNORED,
    IGNORED_WITH_ARGUMENT, SIZES, ALIASES, ALIASES.values(), NAMED, FUNCTIONS,
)  # fmt: skip


def is_undefined(key: str) -> bool:
    """Whether this is a macro that only its author knows."""
    return key not in _KNOWN and may_be_a_name(key)
