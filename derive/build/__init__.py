"""Audits to the files of `verified/` and `generated/`."""

from derive.build.documents import as_a_paper
from derive.build.files import Change, commit
from derive.build.plan import Build, plan_build
from derive.build.revision import cut_short

__all__ = ["Build", "Change", "as_a_paper", "commit", "cut_short", "plan_build"]
