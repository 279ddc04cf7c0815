"""The English that is understood. A new phrase is a new alternative in one of these tables."""

import re

from derive.theory.facts import Cue, Kind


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
        r"|(?:at|on|in|case)(?= ⟦)|as long as"
    ),
    Cue.EXPLAINS: _words(r"where|with|here|in which|since|because|using|recall\w*"),
    Cue.CONCLUDES: _words(
        r"hence|thus|therefore|so|then|consequently|finally|gives?|giving|yield\w*|becomes?|reads|get"
        r"|obtain\w*"
        r"|follows|impl(?:y|ies|ying)|leads? to|arriv\w+ at|that is(?:, (?:if|when))?|i\.e|equivalent\w*"
        r"|means|says|we (?:have|find)"
        r"|rearrang\w+|rewrit\w+|simplif\w+|reduces? to|solv(?:ed|ing)|isolat\w+|expand\w*|develop\w+ into"
        r"|leaves|turns|conclude|results? in|differentiating|integrating|substituting|plugging"
        r"|other way round"
    ),
}
UNIVERSAL = _words(r"for (?:all|any|every|each|arbitrary)|always|identity|identically|in general")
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
OTHER_ARITHMETIC = _words(
    r"mod(?:ulo)?|congruen\w+|in (?:base|binary|octal|hexadecimal|characteristic)|regulari[sz]ed sum"
    r"|regulari[sz]ation|remainder|Boolean|Legendre symbol|quadratic residues?|floating[- ]point"
)
FINITE_RING = re.compile(r"\\mathbb\s*\{?[ZF]\}?\s*(_\{?[1-9a-z]|/)|GF\}?\(")  # where 1 + 1 may be 0
NONCOMMUTATIVE = _words(  # where ab need not be ba
    r"subgroups?|cosets?|quaternions?|homomorphisms?|(?:non-?)?abelian|commutators?|non-?commutative"
    r"|group (?:elements?|operation|action)|Lie (?:algebra|group)s?"
)
VICINITY = re.compile(r"\b(?:around|about|near|close to|from|to|versus|vs)\W*\Z", re.IGNORECASE)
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
NOUNS = re.compile(r"\b(number|scalar|constant)s?$")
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

# What opens a scope, by the title that it is printed with.
THEOREMS = re.compile(r"(?i)(theorem|thm|theo|lemma|lem|prop(osition)?|cor(ollary)?|claim|result)\b")
EXAMPLES = re.compile(r"(?i)\w*(example|exercise|problem|question)\b|(eg|ex|exm)\b")
ANSWERS = re.compile(r"(?i)(proof|pf|solution|answer|hint)\b")
