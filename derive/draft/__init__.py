"""The audit script that `derive init` writes. A document's text goes only into literals and comments."""

from derive.draft.script import draft

__all__ = ["draft"]
