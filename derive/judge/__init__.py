"""The judge. It is given a note and formulas, never prose, and tells whether the note holds.

terms        expressions with all their names resolved; `calculus` differentiates and inverts them
floats       their values, quickly; `symbolic` hands them to the witnesses
definitions  what each name means; `expansion` puts that into a printed tree
vectors      inner products, and derivatives by an entry
laws         a law and its functions; `quantities` and `chance` derive the rest from it
examples     what stands in for an arbitrary function or law
claims       a note, as steps that each have two sides; built on `subject`, `of_a_law` and `equations`
worlds       the points at which a step is tried
trial        whether it holds there
repair       the edit that makes it hold
honesty      the notes that could not have failed
choices      the likeliest way to take what a note leaves open
successes    the outcome of a step that holds; `failures`, of one that fails, with `counterexamples`
verdicts     all of that, as one outcome
blame        the edit of a cited formula that would mend the notes that cite it
results      a sound formula, as a result for code
"""
