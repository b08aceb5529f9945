"""How results, catalogues and models show themselves in a notebook."""

import html
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_ROWS_SHOWN = 12


class ShownAsTable:
    """A notebook shows the object's ``repr`` above the first and last rows of its table."""

    def to_frame(self) -> "pd.DataFrame":
        raise NotImplementedError

    def _overview(self) -> "pd.DataFrame":
        """The table to show, for a class whose whole table is too large to make for a glance."""
        return self.to_frame()

    def _repr_html_(self) -> str:
        table = self._overview().to_html(max_rows=_ROWS_SHOWN, index=False, float_format="{:.6g}".format)
        return f"<p>{html.escape(repr(self).strip('<>'))}</p>\n{table}"
