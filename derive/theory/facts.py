"""The facts of a document, and the questions that they make. Plain data, with formulas as LaTeX."""

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum, auto

Span = tuple[int, int]


class Standing(StrEnum):
    DECLARED = auto()  # in a comment
    PRINTED = auto()  # in a formula or in plain words
    GUESSED = auto()  # from custom


class Reach(IntEnum):
    """How surely a fact still holds where it is used."""

    DOUBTFUL = 0  # a special case that is past, or what is yet to be shown: it can only excuse
    REMOTE = 1  # from another scope: it may verify, but never accuse
    SCOPE = 2
    NEAR = 3


class Tie(StrEnum):
    """What a statement is said to follow from."""

    NONE = auto()
    PREVIOUS = auto()
    CITED = auto()
    PROOF = auto()  # the end of a theorem's proof


class Sort(StrEnum):
    CONDITION = auto()  # parts: the condition
    EQUATION = auto()  # parts: equal members; a definition, if the first is a name or a call
    INEQUALITY = auto()  # parts: the smaller and the greater member
    KIND = auto()  # parts: a name, then its rows and columns if they are known
    ROLE = auto()  # parts: the head of a statement
    LAW = auto()  # with a role, an equation that fixes a law; otherwise the parts are a variable's parameters


class Role(StrEnum):
    """What a quantity is to a law. `models` defines each."""

    NONE = ""
    DENSITY = "density"
    KERNEL = "density up to a factor"
    MASS = "mass function"
    CDF = "distribution function"
    SURVIVAL = "survival function"
    HAZARD = "hazard rate"
    REVERSED_HAZARD = "reversed hazard rate"
    CUMULATIVE_HAZARD = "cumulative hazard"
    RESIDUAL_LIFE = "mean residual life"
    MGF = "moment generating function"
    CHARACTERISTIC = "characteristic function"
    PGF = "probability generating function"
    LAPLACE = "Laplace transform"
    INFORMATION = "Fisher information"
    QUANTILE = "quantile"
    MOMENT = "moment"
    CENTRAL_MOMENT = "central moment"
    RENYI = "Rényi entropy"
    MEAN = "mean"
    VARIANCE = "variance"
    DEVIATION = "standard deviation"
    VARIATION = "coefficient of variation"
    MEDIAN = "median"
    MODE = "mode"
    TURNING_POINT = "turning point of the hazard rate"
    SKEWNESS = "skewness"
    KURTOSIS = "kurtosis"
    ENTROPY = "entropy"
    JOINT_DENSITY = "joint density"
    JOINT_CDF = "joint distribution function"
    JOINT_SURVIVAL = "joint survival function"
    COVARIANCE = "covariance"
    CORRELATION = "correlation"
    COPULA = "copula"
    COPULA_DENSITY = "density of the copula"
    SPEARMAN = "rank correlation of Spearman"
    KENDALL = "rank correlation of Kendall"
    DIVERGENCE = "divergence"
    MULTICOMPONENT = "reliability of an s-out-of-k system"
    INFORMATION_MATRIX = "information matrix"
    DELTA_VARIANCE = "variance by the delta method"
    LIKELIHOOD = "likelihood"
    LOG_LIKELIHOOD = "log-likelihood"
    ESTIMATOR = "maximum-likelihood estimate"
    MOMENT_ESTIMATOR = "estimate by the method of moments"


CHANCES = (Role.DENSITY, Role.MASS, Role.CDF, Role.SURVIVAL)  # the usual ways to give a law
RATES = (Role.HAZARD, Role.CUMULATIVE_HAZARD)
FIXING = (*CHANCES, *RATES)  # each fixes a law
FUNCTIONS = (
    *FIXING, Role.REVERSED_HAZARD, Role.RESIDUAL_LIFE, Role.MGF, Role.CHARACTERISTIC, Role.PGF, Role.LAPLACE,
    Role.INFORMATION,
)  # fmt: skip
ORDERED = (
    Role.QUANTILE,
    Role.MOMENT,
    Role.CENTRAL_MOMENT,
    Role.RENYI,
)  # an argument or a subscript says which
JOINT = (Role.JOINT_DENSITY, Role.JOINT_CDF, Role.JOINT_SURVIVAL)  # each fixes the law of a pair
OF_A_COPULA = (Role.COPULA_DENSITY, Role.SPEARMAN, Role.KENDALL)
OF_A_PAIR = (*JOINT, Role.COVARIANCE, Role.CORRELATION, Role.DIVERGENCE, Role.MULTICOMPONENT)
LIKELIHOODS = (Role.LIKELIHOOD, Role.LOG_LIKELIHOOD)
SAMPLED = (*LIKELIHOODS, Role.ESTIMATOR)
# The subjects that are no variable of the model: the laws of a parameter, and that of a new value.
BELIEFS = PRIOR, POSTERIOR, PREDICTIVE = "the prior", "the posterior", "the predictive law"
UNCLEAR = "?"  # the word for a parameter that is described in words that were not understood
OTHER = "?"  # the subject of a quantity that is said to belong to something else, such as a system


class Kind(StrEnum):
    NONE = auto()
    SCALAR = auto()
    VECTOR = auto()
    MATRIX = auto()
    SYMMETRIC = auto()
    TRANSPOSED = auto()  # the author takes the trouble, so it is not symmetric
    ORTHOGONAL = auto()
    FUNCTION = auto()
    OWN = auto()  # a function that the document declares, whatever its letter means by custom
    EVEN = auto()
    ODD = auto()
    AFFINE = auto()
    QUADRATIC = auto()
    CUBIC = auto()
    RANDOM = auto()
    INDEPENDENT = auto()
    IDENTICAL = auto()  # and independent


class Sense(StrEnum):
    """Which of the things that a role may mean is meant, if the words tell."""

    NONE = ""
    PLAIN = auto()  # as `models` defines it
    OTHER = auto()  # its other convention, such as the excess kurtosis
    MAXIMUM = auto()
    MINIMUM = auto()


class Cue(StrEnum):
    """What the words make of a formula."""

    NONE = auto()
    SUPPOSES = auto()  # let, assume, solve
    DEFINES = auto()
    RESTRICTS = auto()  # for, if, when: until the sentence ends
    EXPLAINS = auto()  # where, since
    CONCLUDES = auto()
    DENIES = auto()  # or says that it is not exact

    @property
    def introduces(self) -> bool:
        return self in (Cue.SUPPOSES, Cue.DEFINES, Cue.RESTRICTS)


@dataclass(frozen=True)
class Fact:
    sort: Sort
    parts: tuple[str, ...]
    kind: Kind = Kind.NONE
    standing: Standing = Standing.PRINTED
    reach: Reach = Reach.SCOPE
    tie: Tie = Tie.NONE
    cue: Cue = Cue.NONE
    guards: tuple[str, ...] = ()  # the conditions that are printed beside an equation
    role: Role = Role.NONE
    subject: str = ""  # the random variable that a role or a law belongs to, if that is said
    law: str = ""  # by name; then `guards` are the words for its parameters
    sense: Sense = Sense.NONE  # of its role
    # Its place. A verdict does not depend on it, so a formula that only moves keeps its cached one.
    block: int = field(default=-1, compare=False, repr=False)
    spans: tuple[Span, ...] = field(default=(), compare=False, repr=False)  # of the parts, in that block


@dataclass(frozen=True)
class Statement:
    """One chain of a formula, with all that bears on it."""

    members: tuple[Span, ...]
    relations: tuple[str, ...]
    cue: Cue = Cue.NONE
    facts: tuple[Fact, ...] = ()  # the nearest last
    reasoned: tuple[int, ...] = ()  # the relations that give a reason of their own
    universal: bool = False  # the words say "for all"
    doubt: str = ""  # prose: what the words may mean otherwise
    words: tuple[str, ...] = ()  # runs of letters that are one name
    lone: tuple[str, ...] = ()  # the names that no other formula has
    cell: bool = False  # it was made from a cell of a table
    unknown: tuple[str, ...] = ()  # some words around it that were not understood
    provisos: tuple[str, ...] = ()  # those of them in a clause such as "if …"
    ranging: tuple[
        str, ...
    ] = ()  # the names of "for all x", or of "for" with such words: no guess narrows them
    independent: bool = False  # the last word on the dependence of variables is that there is none
    censored: bool = False  # its data are said to be


@dataclass(frozen=True)
class Question:
    """All that a verdict depends on."""

    printed: str
    statements: tuple[Statement, ...] = ()
    block: int = field(default=-1, compare=False, repr=False)

    @property
    def facts(self) -> list[Fact]:
        return [fact for statement in self.statements for fact in statement.facts]


@dataclass(frozen=True)
class Theory:
    questions: tuple[Question, ...] = ()
