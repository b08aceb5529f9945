"""Users' tables, as CSV or a workbook in any dialect, and our own CSV."""
