"""Unicode's mathematical characters as LaTeX."""

import re
import unicodedata

GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
).split()
_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # LaTeX has no commands for these
_COMMANDS = (
    "ε varepsilon ϵ epsilon φ varphi ϕ phi ϑ vartheta ϱ varrho ς varsigma µ mu ∆ Delta Ω Omega ℓ ell "
    "∞ infty ∂ partial ∇ nabla ∑ sum ∏ prod ∫ int ∬ iint ∮ oint ± pm ∓ mp × times · cdot ⋅ cdot ∙ "
    "cdot • cdot ÷ div ≤ le ⩽ le ≦ le ≥ ge ⩾ ge ≧ ge ≠ ne ≈ approx ≃ simeq ≅ cong ≡ equiv ∼ sim ~ sim"
    " ∝ propto ≪ ll ≫ gg ≜ triangleq ≔ coloneqq ∈ in ∊ in ∉ notin ⊂ subset ⊆ subseteq ∪ cup ∩ cap ∖ "
    "setminus ∅ emptyset ∀ forall ∃ exists ∧ land ∨ lor ¬ lnot → to ⟶ to ← gets ↦ mapsto ⇒ Rightarrow"
    " ⟹ Rightarrow ⇔ iff ⟺ iff ∣ mid ∘ circ ⊗ otimes ⊕ oplus ⊙ odot ⊤ top ⊥ perp † dagger … dots ⋯ "
    "cdots ⋮ vdots ⋱ ddots ⟨ langle 〈 langle 〈 langle ⟩ rangle 〉 rangle 〉 rangle ⌊ lfloor ⌋ rfloor ⌈ "
    "lceil ⌉ rceil \\ backslash \u2003 quad \u2001 quad"
).split(" ")
_SPELLED = {
    **{char: f"\\{name} " for char, name in zip(_COMMANDS[::2], _COMMANDS[1::2], strict=True)},
    **{char: "\\" + char for char in "{}%$#_"},
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("‖∥", r"\|"),
    **dict.fromkeys("\u2061\u2062\u2063\u2064\u200b\u200c\u200d\u2060\ufeff", ""),
    **{
        "′": "'",
        "’": "'",
        "″": "''",
        "∗": "*",
        "∕": "/",
        "⁄": "/",
        "ℎ": "h",
        "ⅆ": r"\mathrm{d}",
        "ⅇ": "e",
        "ⅈ": "i",
    },
    **_LATIN,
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
