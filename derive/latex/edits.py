from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    kind: str
    changes: tuple[tuple[int, int, str], ...]
    cost: float


def edits(*args: object, **kwargs: object) -> list[Edit]:
    return []
