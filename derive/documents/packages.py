"""What is known of LaTeX's packages without reading them."""

import re

# They only typeset, or their commands are read as they stand. A copy beside the document is not opened.
TYPESETTING = re.compile(
    r"ams(math|symb|fonts|thm)|math(tools|dots)|bm|x?color|graphic[sx]|hyperref|url|natbib|cleveref|listings"
    r"|tikz|pgf|geometry|fancyhdr|(sub)?caption|booktabs|multirow|array|enumitem|babel|(font|input)enc"
    r"|etoolbox|microtype|algorithm(ic|2e)?|lineno|type1ec"
)

# The usual meanings of macros that a document uses without defining them, as from the physics package.
CUSTOMARY = r"""
\def\E{\mathbb{E}} \def\Var{\operatorname{Var}} \def\var{\operatorname{Var}} \def\V{\operatorname{Var}}
\def\Cov{\operatorname{Cov}} \def\cov{\operatorname{Cov}} \def\P{\mathbb{P}} \def\Prob{\mathbb{P}}
\def\R{\mathbb{R}} \def\N{\mathbb{N}} \def\Z{\mathbb{Z}} \def\C{\mathbb{C}} \def\Q{\mathbb{Q}}
\def\d{\mathrm{d}} \def\dd{\mathrm{d}} \def\dif{\mathrm{d}} \def\diff{\mathrm{d}}
\def\eps{\varepsilon} \def\qty{}
\def\Tr{\operatorname{tr}} \def\diag{\operatorname{diag}} \def\rank{\operatorname{rank}}
\def\abs#1{\left|#1\right|} \def\norm#1{\left\|#1\right\|} \def\vb#1{\mathbf{#1}}
\newcommand{\dv}[3][1]{\frac{\mathrm{d}^{#1} #2}{\mathrm{d} #3^{#1}}}
\newcommand{\pdv}[3][1]{\frac{\partial^{#1} #2}{\partial #3^{#1}}}
"""
