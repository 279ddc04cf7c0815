"""The plots that a script adds to the review page."""

from derive.records import Source


class Figures:
    source: Source
