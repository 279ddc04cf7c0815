"""Whether a relation holds on a domain, by two witnesses that share no method.

domain, sampling, search   where it is said to hold, and the points at which it is tried
numerics                   the first witness: values in ball arithmetic
proof                      the second: an exact argument
requirement                puts a relation to both, and gives their verdict
"""
