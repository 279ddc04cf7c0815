"""From a LaTeX or Markdown file to its formulas, with their macros, definitions and conditions. No SymPy."""
