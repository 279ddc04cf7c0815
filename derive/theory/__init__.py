"""What a document says, as typed data, and what is therefore asked of each of its formulas.

facts      the types, free of SymPy
phrases    the tables of English
words      the one reader of prose: sentences, cues, citations and descriptions
scopes     how far a fact reaches
terms      the parts of a formula that can be given a meaning
roles      what a formula's head is to a law
laws       the laws that variables are given by name or by parameters
gathering  the facts that each block states
shelves    facts by key and place
bearing    which laws bear on a statement
questions  the facts that bear on each statement
blame      where an error is reported, when several formulas meet it
"""
