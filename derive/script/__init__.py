"""Audit scripts: the `Paper` that they write to, and how they are run."""

from derive.script.assembly import assemble
from derive.script.loading import Script, load

__all__ = ["Script", "assemble", "load"]
