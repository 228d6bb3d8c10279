"""Small things that every app uses: months, the moon, the audit log, charts and page parts."""
