"""Indexes the queue, so that leasing a unit does not read every unfinished job."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    # A job is now reached through its sponsor, which must be unfinished and have none itself.
    op.execute("""
        UPDATE jobs SET sponsor_id = NULL FROM jobs AS sponsor
        WHERE sponsor.id = jobs.sponsor_id AND jobs.finished_at IS NULL
            AND (sponsor.finished_at IS NOT NULL OR sponsor.sponsor_id IS NOT NULL)
    """)
    op.create_index(
        "jobs_turn_ix",
        "jobs",
        ["turn_at", "seq"],
        postgresql_where=sa.text("finished_at IS NULL AND sponsor_id IS NULL"),
    )
    op.create_index(
        "jobs_sponsored_ix",
        "jobs",
        [sa.text("coalesce(sponsor_id, id)"), "seq"],
        postgresql_where=sa.text("finished_at IS NULL"),
    )
