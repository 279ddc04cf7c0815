"""SymPy works out powers and factorials of numbers at once. These tests come first, and are cheap."""

import sympy as sp

from derive.latex import vocabulary as v

MAX_BITS = 300_000
MAX_ROOT_BITS = 4_000  # a root makes SymPy look for factors
MAX_FACTORED_BITS = 100
MAX_ARGUMENT = 10_000
MAX_ORDER = 100

# SymPy expands these by a recurrence, at a cost that grows quickly with the argument.
_RECURRENT = frozenset([r"\psi", r"\zeta", r"\gamma", r"\Li_", "()_", "B", "falling", r"\polygamma"])
_RECURRENT |= {*v.RARE, *v.SEQUENCES, r"\loggamma"} - {"I_"}
_FACTORIAL = frozenset(["!", "!!", r"\Gamma", r"\binom"])
_GROWING = frozenset([r"\sinh", r"\cosh", r"\erfi", r"\Ei", "I_", "K_", "J_", "Y_"])


def bits(value: sp.Expr) -> int:
    numbers = [value] if value.is_Rational else value.atoms(sp.Rational)
    return sum(max(abs(number.p), number.q).bit_length() - 1 for number in numbers)


def _size(value: sp.Expr) -> sp.Expr:
    """The absolute value of a constant that is quick to estimate, else 0."""
    if value.is_Rational:
        return abs(value)
    if value.free_symbols or value.has(sp.Integral, sp.Sum, sp.Product, sp.Limit, sp.oo, -sp.oo):
        return sp.S.Zero
    size = abs(value.evalf(3))
    return size if size.is_Float else sp.S.Zero


def power_fits(base: sp.Expr, exponent: sp.Expr) -> bool:
    if base.is_Symbol and exponent.is_Rational:
        return True
    if exponent.is_Rational:
        size = sum(bits(factor) for factor in sp.Mul.make_args(base) if factor.is_number or factor.is_Pow)
        if exponent.q > 1 and size > (MAX_FACTORED_BITS if exponent.q > MAX_ORDER else MAX_ROOT_BITS):
            return False
        return bool(abs(exponent) * max(size, int(base.is_number)) <= MAX_BITS)
    # Each term counts, since exp(x + n log 2) is split at once.
    terms = sp.Add.make_args(exponent)
    logs = (term for term in terms if term.has(sp.log))
    if any(abs(term.as_coeff_Mul(rational=True)[0].p) * bits(term) > MAX_BITS for term in logs):
        return False
    return all(_size(term) <= MAX_BITS for term in terms)


def power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    """A high root is taken prime by prime: SymPy would put an integer of q digits under a q-th root."""
    if base is sp.E:
        return sp.exp(exponent)
    if (base.is_Add or base.is_Symbol) and base.free_symbols and exponent not in (0, 1):
        return sp.Pow(base, exponent, evaluate=False)  # SymPy is slow to find that it has no rule
    coefficient, rest = base.as_coeff_Mul(rational=True)
    if not exponent.is_Rational or exponent.q <= MAX_ORDER or coefficient == 0:
        return sp.Pow(base, exponent)
    primes = sp.factorrat(abs(coefficient))
    roots = (sp.Pow(prime, count * exponent) for prime, count in primes.items())
    return sp.Mul(*roots, sp.Pow(sp.sign(coefficient) * rest, exponent))


def call_fits(key: str, arguments: list[sp.Expr]) -> bool:
    if key in _RECURRENT or (key == r"\Gamma" and len(arguments) == 2):
        limit = 2 * MAX_ORDER
    elif key == r"\binom" and not all(argument.is_Integer for argument in arguments):
        limit, arguments = MAX_ORDER, arguments[1:] if arguments[0].is_number else []
    elif key == r"\binom" and _size(arguments[1]) <= MAX_ORDER:
        return bits(arguments[0]) * MAX_ORDER <= MAX_BITS
    elif key in _FACTORIAL or key in _GROWING:
        limit = MAX_ARGUMENT
    else:
        return True
    small_denominators = key != r"\psi" or not arguments[0].is_Rational or arguments[0].q <= MAX_ARGUMENT
    return small_denominators and all(_size(argument) <= limit for argument in arguments)


def substitution_fits(body: sp.Expr, values: dict[sp.Symbol, sp.Expr]) -> bool:
    """Whether a definition can take these arguments: no large number may reach an exponent or a factorial."""
    large = [name for name, value in values.items() if value.is_Rational and abs(value.p) > MAX_ARGUMENT]
    if not large:
        return True
    places = [power.exp for power in body.atoms(sp.Pow) if power.base.is_number or power.base.has(*values)]
    return not any(place.has(*large) for place in [*places, *body.atoms(sp.factorial, sp.gamma, sp.binomial)])
