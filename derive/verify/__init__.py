"""From a claim to a finding: domains, numerics, proof and repair. It knows no particular paper."""
