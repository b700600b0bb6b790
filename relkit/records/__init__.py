"""From a log of outages to availability, frequency and duration."""

from relkit.records.reading import read_outages

__all__ = ["read_outages"]
