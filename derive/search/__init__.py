"""Finds a note for a formula that has none, by trying what it may follow from. The judge decides.

operations  the notes that are worth trying, each kind in a few lines
selection   the one that holds, or else the one that a slip would mend
"""
