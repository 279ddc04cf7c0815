"""Where each sentence stands in the document's structure, and how far a fact from there reaches."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from derive.theory import phrases
from derive.theory.facts import Cue, Reach
from derive.theory.words import Sentence


@dataclass(frozen=True)
class Place:
    section: int = 0
    unit: int = 0  # a theorem with its proof, or an exercise with its solution; 0 outside one
    paragraph: int = 0
    sentence: int = 0
    theorem: bool = False
    answering: bool = False  # in the proof or the solution
    topic: int = 0  # the last section that is headed by the name of a law

    def reach(self, origin: "Place", cue: Cue) -> Reach:
        """Of a fact that was stated at the origin, with this cue."""
        if origin.sentence == self.sentence:
            return Reach.NEAR
        if origin.section != self.section or origin.unit not in (0, self.unit) or cue is Cue.RESTRICTS:
            in_statement = origin.unit == self.unit and origin.theorem and not origin.answering
            return Reach.SCOPE if in_statement and origin.section == self.section else Reach.REMOTE
        is_hypothesis = origin.theorem and not origin.answering
        is_fresh = origin.paragraph == self.paragraph or self.sentence - origin.sentence == 1
        return Reach.NEAR if cue is Cue.SUPPOSES and (is_hypothesis or is_fresh) else Reach.SCOPE


def placed(sentences: Iterable[Sentence]) -> Iterator[tuple[Place, Sentence]]:
    here = latest = Place()  # the latter is in the last unit, which a proof takes up again
    for count, sentence in enumerate(sentences, 1):
        here = replace(here, sentence=count, paragraph=here.paragraph + sentence.opens_paragraph)
        title = sentence.text.lstrip("# ") if sentence.opens_section else sentence.title
        if phrases.ANSWERS.match(title):
            here = replace(here, unit=latest.unit or count, theorem=latest.theorem, answering=True)
        elif (theorem := bool(phrases.THEOREMS.match(title))) or phrases.EXAMPLES.match(title):
            here = latest = replace(here, unit=count, theorem=theorem, answering=False)
        elif sentence.opens_section:
            topic = count if _names_a_law(sentence.heading) else here.topic
            here = latest = Place(count, 0, here.paragraph, count, topic=topic)
        elif sentence.closes:
            here = replace(here, unit=0, theorem=False, answering=False)
        yield here, sentence


def _names_a_law(heading: str) -> bool:
    """As "Gamma model" does, but not "Posterior distribution"."""
    lead = heading.rstrip(" .").rpartition(" ")[0] + " "
    is_derived = (
        phrases.DERIVED.search(lead) or phrases.ANOTHERS.search(lead) or phrases.UNRELATED.search(lead)
    )
    has_role = any(words.search(heading) for words in phrases.ROLES.values())
    return bool(phrases.MODEL.search(heading)) and not (is_derived or has_role or "arginal" in lead)
