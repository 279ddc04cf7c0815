"""Unicode's mathematical characters as LaTeX, and LaTeX's commands as characters."""

import re
import unicodedata

GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
).split()
_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # LaTeX has no commands for these
# Characters that look alike, and the commands that print them. The first of each is the one that is written.
_ALIKE = (
    "ε varepsilon; ϵ epsilon; φ varphi; ϕ phi; ϑ vartheta; ϱ varrho; ς varsigma; ϖ varpi; ϰ varkappa; "
    "μµ mu; Δ∆ Delta; ΩΩ Omega; ℓ ell; ∞ infty; ∂ partial; ∇ nabla; ∑ sum; ∏ prod; ∐ coprod; ∫ int; ∬ "
    "iint; ∭ iiint; ∮ oint; ⋃ bigcup; ⋂ bigcap; ± pm; ∓ mp; × times; ⋅·∙• cdot cdotp bullet; ÷ div; ⋆ "
    "star; ≤⩽≦ le leq leqslant leqq; ≥⩾≧ ge geq geqslant geqq; ≠ ne neq; ≈ approx; ≃ simeq; ≅ cong; ≡ "
    "equiv; ∼~ sim; ∝ propto; ≪ ll; ≫ gg; ≲ lesssim; ≳ gtrsim; ≺ prec; ≻ succ; ⪯ preceq; ⪰ succeq; ≐ "
    "doteq; ≜ triangleq; ≔ coloneqq; ∈∊ in; ∉ notin; ∋ ni; ⊂ subset; ⊆ subseteq; ⊃ supset; ⊇ supseteq; "
    "∪ cup; ∩ cap; ∖\\ setminus backslash; ∅ emptyset varnothing; ∀ forall; ∃ exists; ∧ land wedge; ∨ "
    "lor vee; ¬ lnot neg; →⟶ to rightarrow longrightarrow; ← gets leftarrow; ↔ leftrightarrow; ↦ "
    "mapsto; ↑ uparrow; ↓ downarrow; ⇒ Rightarrow; ⇐ Leftarrow; ⟹ implies Longrightarrow; ⇔ "
    "Leftrightarrow; ⟺ iff Longleftrightarrow; ∣ mid; ∘ circ; ⊗ otimes; ⊕ oplus; ⊙ odot; ⊤ top "
    "intercal; ⊥ perp bot; † dagger; … dots ldots dotsc; ⋯ cdots dotsb; ⋮ vdots; ⋱ ddots; ⟨〈〈 langle; "
    "⟩〉〉 rangle; ⌊ lfloor; ⌋ rfloor; ⌈ lceil; ⌉ rceil; ∴ therefore; ∵ because; ℏ hbar; ℵ aleph; ℜ Re; ℑ"
    " Im; □ square Box"
)
_ROWS = [row.split() for row in _ALIKE.split("; ")]
_SPELLED = {
    **{char: f"\\{names[0]} " for chars, *names in _ROWS for char in chars},
    **{char: "\\" + char for char in "{}%$#_"},
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("‖∥", r"\|"),
    **dict.fromkeys("\u2001\u2003", r"\quad "),
    **dict.fromkeys("\u2061\u2062\u2063\u2064\u200b\u200c\u200d\u2060\ufeff", ""),
    **dict(zip("′’″∗∕⁄ℎⅆⅇⅈ", ["'", "'", "''", "*", "/", "/", "h", r"\mathrm{d}", "e", "i"], strict=True)),
    **_LATIN,
}
_LETTERS = dict(zip(GREEK, "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
CHARACTERS = {
    **_LETTERS,
    **{name.title(): letter.upper() for name, letter in _LETTERS.items()},
    **{name: chars[0] for chars, *names in _ROWS for name in names},
    **{"lt": "<", "gt": ">", "prime": "′", "lbrace": "{", "rbrace": "}", "lbrack": "[", "rbrack": "]"},
    **dict.fromkeys(["vert", "lvert", "rvert"], "|"),
    **dict.fromkeys(["Vert", "lVert", "rVert", "parallel"], "‖"),
}
_FONTS = {"double-struck": "mathbb", "script": "mathcal", "fraktur": "mathfrak", "bold": "mathbf"}


def spelled(char: str, style: str = "") -> str:
    """The style is MathML's `mathvariant`. A character that LaTeX has no word for stays as it is."""
    if char in _SPELLED and not (style and char.isalpha()):
        return _SPELLED[char]
    if char.isspace():
        return r"\, "
    name = unicodedata.name(char, "")
    if font := re.fullmatch(r"<font> (\w+)", unicodedata.decomposition(char)):
        return spelled(chr(int(font[1], 16)), name.lower())
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        word = greek[2].replace("LAMDA", "LAMBDA")
        name = f"\\{word.lower() if greek[1] == 'SMALL' else word.title()} "
    letter = _SPELLED.get(char, name if greek else char)
    command = next((command for word, command in _FONTS.items() if word in style), "")
    if not command or not (char.isalpha() or command == "mathbb"):
        return letter
    return f"\\{'boldsymbol' if greek and command == 'mathbf' else command}{{{letter.strip()}}}"
