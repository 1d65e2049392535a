"""A region under fading: its draws and their spread in the API, the client and the page."""

# ruff: noqa: F811  (the fixtures are imported)
import numpy as np
import pytest
from playwright.sync_api import expect

from swipt_client.catalog import HttpCatalog
from swipt_core.errors import SwiptError
from swipt_jobs.kinds.region import request
from tests.samples import quick_region, refusal
from tests.service.browsing import browser, field, page  # noqa: F401


@pytest.fixture
def region(lab):
    asked = quick_region(rates_bit=[0, 30, 2], fading={"realizations": 30})
    return lab.submit("region", asked).wait()


def test_the_client_gets_the_percentiles_and_their_draws(region):
    frame, curve = region.to_dataframe("draws"), region["memoryless"]
    for level, share in (("p10", 0.1), ("p50", 0.5), ("p90", 0.9)):
        expected = frame.groupby("point")[["rate_bit", "power_w"]].quantile(share).reindex(range(3))
        np.testing.assert_allclose(curve.percentiles[level].power_w, expected.power_w, rtol=1e-9)
        np.testing.assert_allclose(curve.percentiles[level].rate_bit, expected.rate_bit, rtol=1e-9)
    for name, values in region.columns("draws").items():
        np.testing.assert_array_equal(region.draws("memoryless", -1)[name], values[30:])
    with pytest.raises(SwiptError, match="above the mean capacity"):
        region.draws("memoryless", 1)


def test_draws_too_many_for_one_file_are_read_point_by_point(region, monkeypatch):
    monkeypatch.setattr(request, "MAX_DRAW_ROWS", 59)
    with pytest.raises(SwiptError, match=r"60 rows.*region\.draws"):
        request.StoredRegion(HttpCatalog(region._connection), region.id).draws()
    assert len(region.draws("memoryless", 0)["power_w"]) == 30


def test_a_fixed_channel_has_no_draws(http, lab):
    fixed = lab.submit("region", quick_region()).wait()
    for name in ("draws.csv", "draws.mat"):
        assert "with fading" in refusal(http.get(f"/v1/regions/{fixed.id}/{name}"), 404)["detail"]
    assert fixed["memoryless"].percentiles == {}


def test_the_page_shows_the_spread_and_names_the_standard_error(lab, region, page):
    fixed = lab.submit("region", quick_region()).wait()
    page.goto(f"{region.page_url},{fixed.id}")
    expect(page.locator("#plot .point")).to_have_count(4)
    expect(page.locator("#plot .spread")).to_have_count(1)
    expect(page.locator("#legend")).to_contain_text("10th to 90th percentile")
    expect(page.get_by_role("link", name="draws.csv")).to_have_count(1)
    page.locator(f'[data-point="{region.id}:memoryless:0"]').press("Enter")
    low_uw = 1e6 * region["memoryless"].percentiles["p10"].power_w[0]
    expect(page.get_by_role("row", name="10th percentile")).to_contain_text(f"{low_uw:.4g} µW")
    expect(page.get_by_role("row", name="Mean harvested power")).to_be_visible()
    expect(page.get_by_role("row", name="its standard error").first).to_be_visible()
    assert "±" not in page.locator("main").inner_text()
