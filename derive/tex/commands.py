"""The commands of LaTeX and of its usual packages that cannot stand for a quantity."""

import re
from functools import lru_cache

from derive.tex.symbols import CHARACTERS

_COMMAND = re.compile(r"\\[a-zA-Z]+")
_FAMILIES = re.compile(
    r"""(?i:.*(?:arrows?|mapsto|harpoon\w*|dots[a-z]?))
      | .*(?:skip|space|box|phantom|style|size|break|line|ref|lap|kern|rule)
      | (?:[bB]ig|math|text|over|under|wide|left|right|cite).*
      | (?:var(?:lim|inj|proj)|triangle|diamond|circled|black|box).*
      | n?(?:sq)?(?:su[bp]set|prec|succ|less|gtr|sim|approx|cong|mid|parallel|[vV][dD]ash|[lg]eq|[lg]neq).*
      | (?:eq|[cC]olon|def).* | .*(?:eqq?|colon|times|plus|minus|cup|cap|wedge|vee|int)""",
    re.VERBOSE,
)
_OTHERS = frozenset(
    """above atop brace brack choose over root of sideset prescript buildrel stackrel genfrac cancel not
    amalg asymp bowtie bullet dashv ddagger frown smile models owns wr lhd rhd unlhd unrhd oslash lll ggg
    indep independent given suchthat st iid mod pmod pod hom lg injlim projlim plim Lim ln nexists
    angle measuredangle degree surd flat natural sharp checkmark qed dag ddag S percent backprime leadsto
    lgroup rgroup lmoustache rmoustache llbracket rrbracket ulcorner urcorner llcorner lrcorner
    begin end item par noindent indent centering raggedright newpage footnote caption multicolumn multirow
    noalign omit span hfil hss vfill enskip negthinspace penalty relax protect eqno leqno shoveleft
    shoveright raise lower vcenter bf sf tt sl sc em emph mit boldmath unboldmath tiny LARGE huge Huge
    operatorname let newcommand renewcommand fi else if input include verb Sexpr SI si num unit
    gap prose otherwise dd""".split()
)


@lru_cache(maxsize=4096)
def may_be_a_name(command: str) -> bool:
    """Whether this is a command, and none of the known operators, relations and commands of layout."""
    word = command[1:]
    is_known = word in _OTHERS or word in CHARACTERS or _FAMILIES.fullmatch(word)
    return bool(_COMMAND.fullmatch(command)) and not is_known
