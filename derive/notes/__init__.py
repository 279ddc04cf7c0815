"""Notes: what a display claims, in one small language. They are data, and nothing here judges them.

language    one line to a `Note`
quantities  the words for what a formula may be to a law
files       a file of notes, and its format
formulas    the formulas of a document, one for each chain
addresses   which formula a note means, also after the document has changed
names       the names in formulas and notes
proposals   the notes that the text itself gives
records     what the judge is given
sheet       every note of a document, resolved: its formula, its scope, and what is judged before it
review      the order of the judging, and where an error is blamed
findings    the outcomes of a review, for each block; `wording` says what was checked
listing     the notes of a document, as a file to edit
"""
