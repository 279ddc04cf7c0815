"""What an audit produces, as plain data (`records`, `exhibits`), and its JSON form. No SymPy."""

from derive.ledger.storage import FORMAT, NewerFormatError, Record, dumps, from_data, loads, to_data

__all__ = ["FORMAT", "NewerFormatError", "Record", "dumps", "from_data", "loads", "to_data"]
