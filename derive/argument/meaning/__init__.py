"""What the two members of a step may mean.

setting         the facts of a statement, parsed
expansion       definitions, put into a tree
ranks           which names are vectors and matrices; `shapes` has their sizes, and `arrays` their algebra
chance          E, Var and Cov on a small sample space
model           what an interpretation takes for granted, and needs of a world
interpretation  a tree to SymPy, with all of those
sides           two members, ready for comparison
reading         all of that, for one way to read a step
readings        the ways to read a step: notation, customs and premises
"""
