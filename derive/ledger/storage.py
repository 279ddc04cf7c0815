"""Records to JSON and back. The dataclasses drive both directions, so a new field needs no code here."""

import json
from dataclasses import MISSING, Field, fields, is_dataclass, replace
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from derive.errors import DeriveError
from derive.ledger.records import Audit

FORMAT = 2  # it adds fields to format 1, and results that are `stated`

Record = TypeVar("Record")


class NewerFormatError(DeriveError):
    """A ledger that this version can neither read nor safely replace."""


def dumps(audit: Audit, note: str = "") -> str:
    """The ledger of one paper. `note` is for the people who open the file."""
    head = {"note": note} if note else {}
    audit = replace(audit, results=tuple(replace(result, place="") for result in audit.results))
    return _layout({**head, "format": FORMAT, **to_data(audit)}) + "\n"


def loads(text: str | bytes, origin: str) -> Audit:
    """The audit in a ledger. `origin` names the file in an error."""
    try:
        data = _expect(json.loads(text), dict)
        version = data.pop("format", None)
        if isinstance(version, int) and version > FORMAT:
            raise NewerFormatError(
                f"{origin} has ledger format {version}, and this version of derive reads {FORMAT}: upgrade it"
            )
        if version not in range(1, FORMAT + 1):
            raise ValueError("it states no known format")
        data.pop("note", None)
        return from_data(Audit, data)
    except (ValueError, RecursionError) as error:
        raise DeriveError(f"{origin} is damaged ({error}): restore it, or build its paper again") from error


def to_data(value: Any, *, defaults: bool = False) -> Any:
    """Plain JSON data. Fields at their default are left out, unless `defaults` is set."""
    if is_dataclass(value):
        return {
            field.name: to_data(getattr(value, field.name), defaults=defaults)
            for field in fields(value)
            if defaults or getattr(value, field.name) != _default(field)
        }
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, dict):
        return {key: to_data(value[key], defaults=defaults) for key in sorted(value)}
    if isinstance(value, tuple | list):
        return [to_data(item, defaults=defaults) for item in value]
    return value


def from_data(kind: type[Record], data: Any) -> Record:
    """The record that `to_data` gave `data` for. Anything else is a ValueError."""
    return _convert(kind, data)


def _default(field: Field[Any]) -> Any:
    return field.default if field.default_factory is MISSING else field.default_factory()


_hints = cache(get_type_hints)


def _convert(kind: Any, data: Any) -> Any:
    origin, args = get_origin(kind), get_args(kind)
    if kind is Any:
        return data
    if origin is UnionType:
        (present,) = (arg for arg in args if arg is not NoneType)
        return None if data is None else _convert(present, data)
    if origin is dict:
        return {key: _convert(args[1], item) for key, item in _expect(data, dict).items()}
    if origin is tuple:
        items = _expect(data, list)
        kinds = [args[0]] * len(items) if args[-1] is ... else args
        return tuple(_convert(*pair) for pair in zip(kinds, items, strict=True))
    if issubclass(kind, Enum):
        return kind(data)
    if not is_dataclass(kind):
        return float(data) if kind is float and type(data) is int else _expect(data, kind)
    return _record(kind, data)


def _record(kind: Any, data: Any) -> Any:
    hints = _hints(kind)
    if unknown := [name for name in _expect(data, dict) if name not in hints]:
        raise ValueError(f"unknown field {unknown[0]!r}")
    if missing := [f.name for f in fields(kind) if f.name not in data and _default(f) is MISSING]:
        raise ValueError(f"missing field {missing[0]!r}")
    return kind(**{name: _convert(hints[name], item) for name, item in data.items()})


def _expect(data: Any, kind: type) -> Any:
    if not isinstance(data, kind):
        raise ValueError(f"expected {kind.__name__}, found {json.dumps(data)[:40]}")
    return data


def _layout(data: Any, indent: str = "") -> str:
    """Indented JSON in which a short, flat list or object keeps to one line, for the sake of diffs."""
    line = json.dumps(data, ensure_ascii=False)
    if not isinstance(data, dict | list):
        return line
    items = list(data.values()) if isinstance(data, dict) else data
    if len(line) <= 90 and not any(isinstance(item, dict) for item in items):
        return line
    inner = indent + "  "
    keys = [_layout(key) + ": " for key in data] if isinstance(data, dict) else [""] * len(data)
    rows = ",\n".join(inner + key + _layout(item, inner) for key, item in zip(keys, items, strict=True))
    return f"{line[0]}\n{rows}\n{indent}{line[-1]}"
