"""Audits to the files of `verified/` and `generated/`."""

from derive.build.files import Change, commit
from derive.build.plan import Build, plan_build

__all__ = ["Build", "Change", "commit", "plan_build"]
