"""The verified results of the ledgers, as a package of NumPy and SciPy functions."""

from derive.codegen.package import package_files

__all__ = ["package_files"]
