"""Audits to the files of `verified/` and `generated/`."""

from derive.build.files import Change, commit
from derive.build.plan import Build, plan_build
from derive.build.revision import cut_short

__all__ = ["Build", "Change", "commit", "cut_short", "plan_build"]
