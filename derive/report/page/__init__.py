"""The review page: one HTML file that needs no network. Its parts also serve notebooks."""

from derive.report.page.rendering import fragment, render

__all__ = ["fragment", "render"]
