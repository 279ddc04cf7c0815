"""Whether a step holds.

worlds    the values that its symbols may take
examples  what stands in for an arbitrary function
trial     whether the sides agree in those worlds; `rounding` is the same for printed decimals
link      one step, under each reading
mending   the small edit that makes it hold
"""
