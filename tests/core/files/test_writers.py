import io
import tracemalloc

import numpy as np
import pytest
from scipy.io import loadmat

from swipt_core.files.writers import mat_columns, mat_file, table_csv
from swipt_core.schema import Notice
from swipt_core.sweeps.table import AXES, SweepTable
from swipt_jobs.kinds.sweep import sweep_columns
from swipt_jobs.retired import csv_file


def test_rows_lists_and_arrays_give_the_same_file():
    rows = [{"a": 0.1, "b": True, "c": "x,y"}, {"a": None, "b": False, "c": "=1"}]
    lists = {name: [row[name] for row in rows] for name in "abc"}
    arrays = {"a": np.array([0.1, np.nan]), "b": np.array([True, False]), "c": np.array(lists["c"])}
    for table in (rows, lists, arrays):
        assert table_csv(table) == b'a,b,c\n0.1,true,"x,y"\n,false,\'=1\n'
        saved = loadmat(io.BytesIO(mat_file(mat_columns(table))), simplify_cells=True)
        np.testing.assert_equal([saved["a"], saved["b"]], [[0.1, np.nan], [1, 0]])
        assert list(saved["c"]) == ["x,y", "=1"]


def test_records_are_rows_and_empty_columns_keep_their_header():
    assert table_csv([Notice(code="a", message="µ")]).decode() == "code,message\na,µ\n"
    assert table_csv({"a": [], "b": []}) == b"a,b\n"


def test_the_writer_of_release_0_2_0_takes_a_header_and_rows():
    assert csv_file(("a", "b"), iter([(1, None), (True, "-")])) == b"a,b\n1,\ntrue,'-\n"


@pytest.mark.slow
def test_a_long_sweep_is_written_in_order_and_in_chunks():
    shape = (3, 5, 2, 2001)
    axes = {name: np.arange(count) + 0.5 for name, count in zip(AXES, shape, strict=True)}
    output_v = np.random.default_rng(0).random(shape)
    table = SweepTable(axes, {"status": np.zeros(shape, np.int8), "output_v": output_v}, 50)
    tracemalloc.start()
    content = table_csv(sweep_columns(table))
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak_bytes < 2.5 * len(content)
    read = np.loadtxt(io.BytesIO(content), delimiter=",", skiprows=1, usecols=(0, 1, 2, 3, 5))
    expected = table.rows(np.arange(output_v.size))
    del expected["status"]
    np.testing.assert_array_equal(read.T, list(expected.values()))
