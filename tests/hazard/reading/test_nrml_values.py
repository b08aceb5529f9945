"""Lists of numbers in NRML, however they are spelt."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from swiss_gsims.hazard.reading.nrml_values import ElementError, numbers


def read(text):
    element = etree.Element("occurRates")
    element.text = text
    return numbers(element).tolist()


@given(
    values=st.lists(st.floats(-1e30, 1e30), min_size=1, max_size=6),
    form=st.sampled_from(["{!r}", "{:.6E}", "{:+.3f}", "{:.0f}", "{:09.2f}", "{:.25g}"]),
    gap=st.sampled_from([" ", "  ", "\n", " \n\t", ",", ", "]),
)
def test_each_number_is_what_python_reads(values, form, gap):
    words = [form.format(value) for value in values]
    assert read(f"\n {gap.join(words)} ") == list(map(float, words))


@pytest.mark.parametrize(
    "text", ["", "1 true", "null", '"1"', "[1 2]", "1] [2", "NaN", "1 Infinity", "1e999", "9" * 400]
)
def test_what_is_json_but_no_finite_number_is_refused(text):
    with pytest.raises(ElementError):
        read(text)
