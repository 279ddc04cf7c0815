"""A hash of content that is the same in every process."""

import hashlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

import sympy as sp

from derive.symbolic.encoding import encode


def fingerprint(value: Any) -> str:
    return hashlib.sha256(repr(_content(value)).encode()).hexdigest()


def _content(value: Any) -> Any:
    if isinstance(value, sp.Basic):
        return encode(value)
    if isinstance(value, type):
        return value.__name__
    if is_dataclass(value):
        return type(value).__name__, [_content(getattr(value, f.name)) for f in fields(value) if f.compare]
    if isinstance(value, Mapping):
        return [_content(item) for item in value.items()]
    if isinstance(value, set | frozenset):
        return sorted(map(repr, map(_content, value)))
    if isinstance(value, list | tuple):
        return [_content(item) for item in value]
    return value
