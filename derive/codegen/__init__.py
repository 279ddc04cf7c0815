"""The verified results of the ledgers, as a package of NumPy and SciPy functions.

`function` writes one function, by way of the `accuracy` stage; `package` puts the functions into files.
"""
