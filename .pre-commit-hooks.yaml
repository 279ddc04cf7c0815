- id: derive-check
  name: derive check
  description: Check the formulas of LaTeX and Markdown documents.
  entry: derive check --project .
  language: python
  files: \.(tex|md)$
  require_serial: true  # one run sees which files include which, and uses every core itself
