"""What a referee does with a law: derive each printed quantity from it.

nodes        the kinds of node that stand for laws and their quantities
support      where a printed law lives
sources      the ways in which the document gives a variable its law
samples      the data of a result, and how they may be censored
casting      roles as nodes
events       moments and chances as nodes
quantities   those nodes to SymPy, by the definitions in `models`
inference    the same for likelihoods, estimates and information
hearing      the readings that the sources give a step
referee      a step against its law, and a law by itself
"""
