"""What the routes share for the life of the process."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Annotated

from fastapi import Depends, Request

from swipt_api.watcher import Watcher
from swipt_store.broker import Broker
from swipt_store.database import Database
from swipt_store.reading import StoredCatalog
from swipt_store.settings import Settings


class Service:
    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = Database(settings.database_url, connections=10)
        self.broker = self.doorbell = Broker(settings.broker_url)  # `doorbell` is 0.2.0's name.
        self.watcher = Watcher(self.database)
        self._sender = ThreadPoolExecutor(1, "wake-up")

    @contextmanager
    def catalog(self) -> Iterator[StoredCatalog]:
        with self.database.session() as session:
            yield StoredCatalog(session)

    def wake_worker(self, job_id: str) -> None:
        """Returns at once, so that a hanging broker never delays a response."""
        self._sender.submit(self.broker.wake_workers, job_id, 1)

    def close(self) -> None:
        self._sender.shutdown(wait=False, cancel_futures=True)
        self.database.close()


async def _service(request: Request) -> Service:
    return request.app.state.service


Shared = Annotated[Service, Depends(_service)]
