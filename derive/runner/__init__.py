"""Runs audit scripts in worker processes, under time limits and behind a cache. Imports no SymPy."""

from derive.runner.cache import Cache
from derive.runner.locate import built_in, locate
from derive.runner.pool import Workers
from derive.runner.schedule import TIME_LIMIT, Tally, run_audits

__all__ = ["TIME_LIMIT", "Cache", "Tally", "Workers", "built_in", "locate", "run_audits"]
