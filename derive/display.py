"""How the records show themselves in a notebook."""


class FindingDisplay:
    pass


class ResultDisplay:
    pass


class AuditDisplay:
    pass
