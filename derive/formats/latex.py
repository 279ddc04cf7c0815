"""LaTeX, which is read as it stands."""

from derive.formats.encoding import decode
from derive.formats.transcript import Placed, Transcript


def read(name: str, data: bytes) -> Transcript:
    file = decode(name, data)
    return Transcript(file.text, Placed.of(file.text), latex=True, guessed=file.guessed)
