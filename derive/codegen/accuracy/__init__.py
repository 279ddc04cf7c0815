"""The accuracy stage: propose equal forms, measure each in floating point, and keep the cheapest good one."""

from derive.codegen.accuracy.choice import Choice, choose

__all__ = ["Choice", "choose"]
