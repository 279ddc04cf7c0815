"""The English that is understood. A new phrase is a new alternative in one of these tables."""

import re

from derive.theory.facts import Cue, Kind, Role, Sense


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{pattern})\b", re.IGNORECASE)


# The last of these before a formula is its cue.
CUES = {
    Cue.SUPPOSES: _words(
        r"let(?:ting)?|suppos\w+|assum\w+|set(?:ting)?|put(?:ting)?|tak(?:e|ing)(?! (?:the )?(?:log|exp|der))"
        r"|choos\w+|consider|equat(?:e|ing)|solve|solutions? (?:of|to)|roots? of|satisf\w+|constraints?"
        r"|conditions?|subject to|such that|requir\w+|impos\w+|hypothesis|intersect\w*|for which|want|need"
        r"|(?:an|the|this|differential) equations?(?=\W*[⟦⟪])|model|whether|until|try|guess"
        r"|substitut(?:e|ion)"
    ),
    Cue.DEFINES: _words(
        r"defin(?:e[sd]?|ing)|denot\w+|call(?:ed)?|abbreviat\w+|notation|introduc\w+|known as"
    ),
    Cue.RESTRICTS: _words(
        r"for(?! (?:example|instance|which))|(?<!that is, )(?:if|when)|iff|whenever|unless|provided"
        r"|given(?! by| as| in)"
        r"|(?:at|on|in|(?<!this )(?<!that )(?<!which )case)(?= ⟦| \Z)|as long as"
    ),
    Cue.EXPLAINS: _words(r"where|with|here|in which|since|because|using|recall\w*"),
    Cue.CONCLUDES: _words(
        r"hence|thus|therefore|so|then|consequently|finally|gives?|giving|yield\w*|becomes?|reads|get"
        r"|obtain\w*"
        r"|follows|impl(?:y|ies|ying)|leads? to|arriv\w+ at|that is(?:, (?:if|when))?|i\.e|equivalent\w*"
        r"|means|says|shows|we (?:have|find)"
        r"|rearrang\w+|rewrit\w+|simplif\w+|reduces? to|solv(?:ed|ing)|isolat\w+|expand\w*|develop\w+ into"
        r"|leaves|turns|conclude|results? in|differentiating|integrating|substituting|plugging"
        r"|other way round|in (?:this|that|which) case"
    ),
}
UNIVERSAL = _words(r"for (?:all|any|every|each|arbitrary)|always|identity|identically|in general")
QUANTIFIER = re.compile(r"(?i)\bfor (all|any|every|each|arbitrary)?((?: ?[\w-]+){0,4}) ?\Z")  # before names
PROVISO = re.compile(r"(?i)\b(?:if|when|whenever|unless|provided|assuming)\b([^,⟪]*)")
DENIAL = _words(
    r"false|(?:wrong|incorrect)(?:ly|(?= to| that|\W*$|[.,;:!]))|mistake\w*|erroneous\w*|absurd\w*"
    r"|contradict\w+|nonsens\w+|fallac\w+|tempt\w+"
    r"|naive\w*|impossible|cannot"
    r"|not (?:true|correct|right|valid|the case|equal|have|hold|write|say|conclude)"
)
INEXACT = _words(
    r"(?:dropp|neglect|ignor|discard|omitt)(?:ing|ed)|(?:first|second|leading|lowest)[ -]order in"
    r"|lineari[sz]\w+"
    r"|approximately (?:true|valid)|up to (?:an? )?(?:\w+ )?(?:constant|factor|sign)s?|abus\w+"
)
POSSIBLE = _words(  # it is said to hold for some values, not for all
    r"(?:can|may|might|could)(?: \w+)? (?:have|happen|occur|hold)"
    r"|possible (?:that|to have)|sometimes|for some"
)
OTHER_ARITHMETIC = _words(
    r"mod(?:ulo)?|congruen\w+|in (?:base|binary|octal|hexadecimal|characteristic)|regulari[sz]ed sum"
    r"|regulari[sz]ation|remainder|Boolean|Legendre symbol|quadratic residues?|floating[- ]point"
)
SPECIAL_MATRIX = _words(
    r"triangular|idempotent|nilpotent|unitary|Hermitian|(?:skew|anti)-?symmetric|Cholesky|commut(?:e|ing)"
    r"|(?:stochastic|projection|permutation) matri\w+"
)
FINITE_RING = re.compile(r"\\mathbb\s*\{?[ZF]\}?\s*(_\{?[1-9a-z]|/)|GF\}?\(")  # where 1 + 1 may be 0
OF_REALS = re.compile(r"\\(?:[dt]?frac|sqrt|exp|l[on]g?|sin|cos|tan|pi|[lg]eq?)\b|[<>]")  # in no such ring
NONCOMMUTATIVE = _words(  # where ab need not be ba
    r"subgroups?|cosets?|quaternions?|homomorphisms?|(?:non-?)?abelian|commutators?|non-?commutative"
    r"|group (?:elements?|operation|action)|Lie (?:algebra|group)s?"
)
EXCEPTION = re.compile(r"\b(?:unless|except(?: when| for| at| if)?|excluding) \Z", re.IGNORECASE)
VICINITY = re.compile(r"\b(?:around|about|near|close to|from|to|versus|vs)\W*\Z", re.IGNORECASE)
PREDICATE = _words(r"is|are|has|have|increases|decreases")
PURPOSE = re.compile(r"(?i)\A\W?for .*\b(?:is|are)\W*\Z")  # "a formula for the mean is …" restricts nothing
CONTINUATION = re.compile(r"\W*(?:Here|Where|This (?:holds|is valid)|Valid)\b")
AFTERTHOUGHT = re.compile(r"\W*(?:This|That|But|Contradiction)\b")
UNIT = re.compile(r"\s*(\\?%|per ?cent\b|°|degrees\b|million\b|billion\b|thousand\b)|[,.]?\d|\.\.\.|\\l?dots")
QUALIFYING = _words(r"if|for|when|whenever|provided|unless|as|at|mod|modulo|where|with|since|on|in|a\.s|a\.e")

# What a description says of a name: a condition, a kind, or both. Earlier rows take their words first.
DESCRIPTIONS: list[tuple[re.Pattern[str], str, Kind]] = [
    (_words(pattern), condition, kind)
    for pattern, condition, kind in [
        (r"(?:positive|non-?negative)[- ](?:semi-?)?definite", "", Kind.SYMMETRIC),
        (
            r"(?<!cross-)(?<!cross )(?:covariance|precision|correlation|symmetric|diagonal)(?= matri)"
            r"|symmetric$",
            "",
            Kind.SYMMETRIC,
        ),
        (r"(?:orthogonal|rotation)(?= matri)", "", Kind.ORTHOGONAL),
        (r"even(?= function)", "", Kind.EVEN),
        (r"odd(?= function)", "", Kind.ODD),
        (r"(?:affine|linear)(?= function| polynomial|$)", "", Kind.AFFINE),
        (r"quadratic(?! form| equation)", "", Kind.QUADRATIC),
        (r"cubic(?! spline| equation)", "", Kind.CUBIC),
        (r"functions?$", "", Kind.FUNCTION),
        (r"matri(?:x|ces)$", "", Kind.MATRIX),
        (r"random(?= \w)", "", Kind.RANDOM),
        (r"vectors?$", "", Kind.VECTOR),
        (r"(?:scalar|constant|number)s?$", "", Kind.SCALAR),
        (r"non-?negative", r"\ge 0", Kind.NONE),
        (r"non-?positive", r"\le 0", Kind.NONE),
        (r"non-?zero", r"\ne 0", Kind.NONE),
        (r"positive", "> 0", Kind.NONE),
        (r"negative(?! binomial| log)", "< 0", Kind.NONE),
        (r"even$|even(?= integer)", r"/ 2 \in \mathbb{Z}", Kind.NONE),
        (r"odd$|odd(?= integer)", r"/ 2 + 1/2 \in \mathbb{Z}", Kind.NONE),
        (r"natural(?= number|$)", r"\in \mathbb{N}", Kind.NONE),
        (r"integers?|whole", r"\in \mathbb{Z}", Kind.NONE),
        (r"reals?(?! part| line| axis| world)", r"\in \mathbb{R}", Kind.NONE),
        (r"complex(?! conjugate| plane)", r"\in \mathbb{C}", Kind.NONE),
    ]
]
COPULA = re.compile(
    r" ?,? (?:(?:is|are|be|being|denotes?|as) |(?=an? ))|(?= (?:non-?)?(?:positive|negative|real|even|odd)\b)"
)
# A description ends at one of these.
STOP = _words(
    r"of|with|on|in|for|that|which|from|to|by|at|if|then|when|where|such|so|is|are|be|has|have|let|or|there"
    r"|whose|than|as|over|under|times|we|it|between|into|satisfying|given"
)
INDEPENDENCE = {
    Kind.IDENTICAL: _words(r"i\.?i\.?d|identically distributed|random samples?"),
    Kind.INDEPENDENT: _words(
        r"(?<!not )(?<!linearly )independent(?:ly)?(?! variables?\b| of ⟦)|uncorrelated"
    ),
}

DEPENDENCE = _words(
    r"(?:not|no|never|neither|nor|without|\w+n['’]t)(?: \w+){0,2} (?:independen(?:t|ce)|uncorrelated)"
    r"|non-?independent|(?<!linearly )dependent(?! variables?\b| on)|correlated"
)
CENSORING = re.compile(
    r"(?i)\b(?:(?P<none>un-?censored|(?:no|not|without) censor|complete (?:sample|data))|censor)"
)
INDEFINITE = re.compile(r"(?i)\b(?:an?|any|some|every|arbitrary)\b[\w ,-]{0,60}\bfunction\b")
SPECIAL_FUNCTION = _words(
    r"\w*gamma|psi|beta|zeta|normal|Gaussian|Bessel|Lambert|Barnes|elliptic|hypergeometric|Airy|error|special"
)

_UP_TO = r"(?:(?!density|hazard|rate|likelihood|life)[^.⟪]){0,90}?"  # words on nothing else
# Where two of these overlap, the longer counts.
ROLES = {
    role: _words(rf"(?:{pattern})(?: functions?)?")
    for role, pattern in {
        Role.DENSITY: r"(?:probability )?densit(?:y|ies)(?! estimat| plot| matri| of states)|p\.?d\.?f\.?s?"
        r"|(?:prior|posterior|predictive)(?: distribution"
        r"|(?! (?:mean|mode|median|variance|dens|pdf|expect|pred|prob|risk)))",
        Role.MASS: r"(?:probability mass|mass(?= function)|probability(?= function))|p\.?m\.?f\.?s?",
        Role.CDF: r"(?:cumulative (?:distribution|density)|(?<!probability )distribution(?= function))"
        r"|c\.?d\.?f\.?s?",
        Role.SURVIVAL: r"(?:surviv(?:al|or)|reliability)(?= function| and hazard)|survivor|sf|ccdf"
        r"|complementary (?:cumulative distribution|cdf)",
        Role.HAZARD: r"hazard(?: rate)?(?! ratio)|failure rate|hrf|force of mortality",
        Role.REVERSED_HAZARD: r"reversed? (?:hazard|failure)(?: rate)?",
        Role.CUMULATIVE_HAZARD: r"(?:cumulative|integrated) hazard(?: rate)?",
        Role.RESIDUAL_LIFE: r"mean (?:residual|remaining) life(?:time)?|mean excess|MRL",
        Role.MGF: r"moment[- ]generating|m\.?g\.?f",
        Role.CHARACTERISTIC: r"characteristic(?= function)",
        Role.PGF: r"probability[- ]generating|p\.?g\.?f",
        Role.LAPLACE: r"Laplace(?:-Stieltjes)? transform",
        Role.INFORMATION: r"Fisher(?:'s)? information(?! matri)",
        Role.QUANTILE: r"quantiles?(?! densit)"
        r"|inverse (?:cdf|(?:cumulative )?distribution(?= function))|percent point",
        Role.MOMENT: r"(?:raw |ordinary |non-?central )?moments?(?! estimat| of inertia)",
        Role.CENTRAL_MOMENT: r"central moments?|moments? about (?:the )?mean",
        Role.RENYI: r"R\W?[eé]nyi(?:'s)? entropy",
        Role.MEAN: r"(?<!we )(?<!which )(?<!not )mean(?: life(?:time)?| time to failure| value)?"
        r"(?![- ](?:that|squared?|field|deviation|absolute|function|vector|past|inactiv\w+|waiting|theorem))"
        r"|expected value|expectation|MTTF|Bayes(?:ian)? estimat\w+",
        Role.VARIANCE: r"variance(?![- ](?:matri|covariance|function))",
        Role.DEVIATION: r"standard deviation|SD",
        Role.VARIATION: r"coefficient of variation|CV",
        Role.MEDIAN: r"median",
        Role.MODE: rf"mode|(?:density|pdf){_UP_TO}(?:peaks?|maximi[sz]ed|maximum)(?= at)",
        Role.TURNING_POINT: rf"(?<!reversed )(?:hazard|failure)(?: rate)?{_UP_TO}"
        r"(?:peaks?|m(?:ax|in)im(?:um|i[sz]ed))(?= at)",
        Role.SKEWNESS: r"skewness",
        Role.KURTOSIS: r"(?:excess )?kurtosis",
        Role.ENTROPY: r"(?:Shannon(?:'s)? |differential )?entropy",
        Role.JOINT_DENSITY: r"(?:joint|bivariate) (?:(?:probability )?density|p\.?d\.?f)",
        Role.JOINT_CDF: r"(?:joint|bivariate) (?:(?:cumulative )?distribution(?= function)|c\.?d\.?f)",
        Role.JOINT_SURVIVAL: r"(?:joint|bivariate) (?:surviv(?:al|or)|reliability|sf)",
        Role.COVARIANCE: r"covariance(?! matri| function)",
        Role.CORRELATION: r"correlation(?: coefficient)?(?! matri| function)",
        Role.COPULA: r"copula(?! densit| param)",
        Role.COPULA_DENSITY: r"copula density|density of the copula",
        Role.SPEARMAN: r"Spearman(?:'s)?(?: rank)?(?: rho| correlation)?",
        Role.KENDALL: r"Kendall(?:'s)?(?: rank)?(?: tau| correlation)?",
        Role.DIVERGENCE: r"Kullback\W+Leibler(?: divergence| information| distance)?|KL[- ]divergence",
        Role.MULTICOMPONENT: r"multi-?component|out[- ]of",
        Role.INFORMATION_MATRIX: r"(?:Fisher(?:'s)? |expected )information matrix",
        Role.DELTA_VARIANCE: r"delta[- ]method|error propagation|(?:asymptotic|large[- ]sample) variance",
        Role.LIKELIHOOD: r"(?<!maximum )likelihood(?! ratio| equation)",
        Role.LOG_LIKELIHOOD: r"log[- ]?likelihood|logarithm of the likelihood",
        Role.ESTIMATOR: r"maximum[- ]likelihood(?: estimat\w+)?|M\.?L\.?E\.?s?",
        Role.MOMENT_ESTIMATOR: r"(?<!modified )(?:method of )?moments? estimat\w+|method of moments?",
    }.items()
}
# The first that the words before a formula have, or else its head.
SENSES = {
    role: [(re.compile(pattern, re.IGNORECASE), sense) for pattern, sense in rows]
    for role, rows in {
        Role.KURTOSIS: [("excess", Sense.OTHER), (r"fourth standardi|\\beta_2", Sense.PLAIN)],
        Role.SKEWNESS: [(r"square|\\beta_1", Sense.NONE), ("", Sense.PLAIN)],
        Role.ENTROPY: [(r"\bbits\b", Sense.OTHER), (r"\bnats\b", Sense.PLAIN)],
        Role.INFORMATION: [(r"\b(?:one|single|per|an|each) observation\b", Sense.PLAIN)],
        Role.MODE: [("", Sense.MAXIMUM)],
        Role.TURNING_POINT: [("minim", Sense.MINIMUM), ("maxim|peak", Sense.MAXIMUM)],
    }.items()
}
# Words before a role that make it a quantity of something else, or no such quantity at all.
ANOTHERS = re.compile(
    r"(?i)\b(?:sample|empirical|conditional|truncated|weighted|asymptotic"
    r"|estimated|approximate|limiting|stationary|system|proposal|target|residual|total|pooled"
    r"|observed)\W+\Z"
)
UNRELATED = re.compile(
    r"(?i)\b(?:joint|[bm]\w+variate|spectral|charge|current|energy|mass|flux|number|kernel|log|unnormali[sz]ed"
    r"|quantile|power|incomplete|inverse|negative|factorial|geometric|harmonic|relative|cross|Tsallis|Bowley|Moors"
    r"|Galton"
    r"|L|profile|penali[sz]ed|partial|cumulative|maximum|minimum"
    r"|(?:logarithm|log|derivative|limit|ratio|square"
    r"|integral|product|inverse|estimat\w+|expansion|bound|kernel) (?:of|for|on)(?: the)?)(?:'s)?\W+\Z"
)
OBJECT = re.compile(
    r"(?i)\b(?:from|using|of|by|in|into|on|to|for|about|than|with)(?: (?:the|its|this|an?))?\W+\Z"
)
OWNER = re.compile(r"\W*(?:\(\w{2,4}\) ?)?(?:⟦\d+⟧ )?(?:of|for) (?:⟦(\d+)⟧|((?:[\w-]+ ?){1,6}))")
THE_LAW = _words(
    r"distributions?|laws?|models?|famil(?:y|ies)|variables?|lifetimes?|order|parameters?"
    r"|(?:one|single|an) observation|(?-i:[A-Z]{2,6})"
)
DERIVED = _words(
    r"of|sums?|ratios?|products?|differences?|m(?:ax|in)im\w+|largest|smallest|statistics?|systems?|mixtures?"
    r"|estimat\w+|sampl\w+|posterior|truncated|conditional|transform\w*|standardi[sz]ed|average|residual"
)
LINKING = re.compile(r"(?i)(?:\A|\b(?:is|are|be|by|as|equals?|to|becomes?|of ⟦\d+⟧)|[:&|])\W*\Z")
ANOTHER_CLAUSE = _words(r"we|gives|yields|implies|then|hence|so|if|where|which")
SQUARED_LOSS = _words(r"squared?[- ]error|quadratic loss|SELF?")
EXTREMES = {  # the order statistic that a system's life is
    "1:n": _words(r"series system|in series|minimum|smallest|first order statistic"),
    "n:n": _words(r"parallel|maximum(?! likelihood)|largest"),
}
OTHER_ESTIMATES = _words(r"unbiased|moments?|Bayes\w*|least[- ]squares?|posterior|UMVUE?|shrinkage|MAP")

# The keys are those of `models.catalogue`. Each has its name in prose, and its spellings in `X ~ …`.
LAWS = {
    "half-normal": (r"half[- ]normal", "halfnormal hn"),
    "lognormal": (r"log[- ]?normal", "lognormal ln logn lnn lnorm"),
    "inverse Gaussian": (r"inverse Gaussian", "inversegaussian invgauss"),
    "normal": (r"normal(?:ly)?|Gaussian", "n normal norm nor gaussian"),
    "generalised exponential": (r"(?:generali[sz]ed|exponentiated) exponential", "ge"),
    "Laplace": (r"Laplace|double exponential", "laplace doubleexponential"),
    "exponential": (r"exponential(?:ly)?", "exp expo exponential"),
    "inverse gamma": (r"inverse[- ]gamma", "invgamma inversegamma"),
    "gamma": (r"gamma", "gamma gam ga"),
    "chi-square": (r"chi-?squared?", "chi^2 chisquare chisq"),
    "t": (r"Student(?:'s)?(?: t)?", "t"),
    "F": (r"Snedecor|F(?=-distribution)", "f"),
    "beta-binomial": (r"beta[- ]binomial", "betabinomial betbin betabin"),
    "beta": (r"beta", "beta bet"),
    "Kumaraswamy": (r"Kumaraswamy", "kumaraswamy kum kw"),
    "uniform": (r"uniform(?:ly)?", "u unif uniform"),
    "Fréchet": (r"Fr\W?[eé]chet|inverse Weibull", "frechet iw"),
    "Weibull": (r"Weibull", "weibull wei we"),
    "Gumbel": (r"Gumbel", "gumbel"),
    "Rayleigh": (r"Rayleigh", "rayleigh ray"),
    "Maxwell": (r"Maxwell", "maxwell"),
    "Nakagami": (r"Nakagami", "nakagami"),
    "Pareto": (r"Pareto", "pareto par"),
    "Lomax": (r"Lomax", "lomax"),
    "Burr": (r"Burr(?: (?:type )?XII)?", "burr burrxii"),
    "log-logistic": (r"log-?logistic", "loglogistic"),
    "logistic": (r"logistic", "logistic"),
    "Cauchy": (r"Cauchy", "cauchy"),
    "Gompertz": (r"Gompertz", "gompertz"),
    "Lindley": (r"Lindley", "lindley"),
    "Bernoulli": (r"Bernoulli", "bernoulli bern ber"),
    "negative binomial": (r"negative binomial", "negbin nbin nb negativebinomial"),
    "binomial": (r"binomial", "binomial bin binom"),
    "Poisson": (r"Poisson", "poisson pois poiss poi po"),
    "geometric": (r"geometric", "geometric geom geo"),
    "logarithmic": (r"logarithmic|log-?series", "logarithmic"),
}
# A name counts only if no other word qualifies it, as "transmuted" would.
LAW_NAME = re.compile(
    r"(?i)\b(?:an?|the|is|are|be|independent|iid|i\.i\.d\.|as|from) (?:"
    + "|".join(f"({prose})" for prose, _ in LAWS.values())
    + r")(?= (?:distribut\w+|laws?|random|variables?|models?|densit\w+|with|lifetimes?|prior)\b)"
)
SUPPORT = re.compile(
    r"(?i)\b(?:support\w*|defined (?:only )?(?:for|over|on))\b[^⟦⟪]{0,40}\Z"
)  # before a range
ENTRY = re.compile(r"(?i)\A[#\s]*(?!.*\b(?:of|for|and|in|with)\b).+ (?:distribution|law)\W*\Z")  # a heading
MODEL = re.compile(r"(?i)\A[#\s]*(?!.*\b(?:of|for|and|in|with)\b).+ (?:distribution|law|model)\W*\Z")
COUNTED = re.compile(r"(?i)\b(?:number of|counts(?: the)?) (?:\w+ )?(failures|trials)\b")  # by a waiting time
VARIANT = _words(  # of a law, which its usual symbol may then stand for
    r"(?:discrete|\w+variate|matrix|truncated|generali[sz]ed|shifted|non-?central|scaled|folded|skew|zero|ex|power"
    r"|exponentiated|transmuted|weighted|extended|modified)[- ](?:\w+[- ]){1,2}(?:distribut\w+|laws?)"
)
_PARAMETERS = "shape|scale|rate|mean|variance|location|probability|standard deviation"
PARAMETER = re.compile(rf"(?i)\b(?:({_PARAMETERS})s?(?: parameters?)?|parameters?) \Z")
AS_PARAMETER = re.compile(
    rf"(?i),? (?:is |being |denotes |as )?(?:the|its|an?) ({_PARAMETERS})\b"
)  # after a name

# What opens a scope, by the title that it is printed with.
THEOREMS = re.compile(r"(?i)(theorem|thm|theo|lemma|lem|prop(osition)?|cor(ollary)?|claim|result)\b")
EXAMPLES = re.compile(r"(?i)\w*(example|exercise|problem|question)\b|(eg|ex|exm)\b")
ANSWERS = re.compile(r"(?i)(proof|pf|solution|answer|hint)\b")
