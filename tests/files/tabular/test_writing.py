import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from swiss_gsims.files.tabular.writing import scientific_rows


@given(st.lists(st.floats(0, width=32) | st.floats(0, 1, width=32), min_size=1, max_size=5))
@example([0, 1, 10, 0.001, 9.9999999e-5, 1e-40])
@example([-1, float("nan"), 1e200])
def test_numbers_are_written_as_python_writes_them(values):
    [row] = scientific_rows(np.array([values]))
    assert row.decode() == "".join(f",{value:.6E}" for value in values) + "\n"
