- id: derive-check
  name: derive check
  description: Check the formulas of documents.
  entry: derive check --project .
  language: python
  files: (?i)\.(tex|md|qmd|rmd|rnw|rst|ipynb)$
  require_serial: true  # one run sees which files include which, and uses every core itself
