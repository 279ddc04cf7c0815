"""What verdict a step gets. `verdicts` holds the one table, and the rest supplies its entries.

case       what is so of a step that fails
evidence   whether an edit mends it beyond chance
doubts     its excuses, and the guesses that a flag would rest on
judgement  a link to its `outcome`; `orders`, `indices` and `pieces` take the steps of other kinds
steps      a chain, and which of its members is to blame
grounds    what a finding rests on, in the `wording` of its facts
"""
