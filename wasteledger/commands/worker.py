"""Run recomputes, imports and exports as a Celery worker."""

import argparse

from wasteledger import startup
from wasteledger.startup import CommandError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--concurrency", type=int, default=2, metavar="N", help="jobs at once; default: %(default)s"
    )
    parser.add_argument(
        "--recomputes-only", action="store_true", help="leave imports and exports to other workers"
    )


def run(args: argparse.Namespace) -> int:
    if args.concurrency < 1:
        raise CommandError("--concurrency must be at least 1.")
    startup.set_up_django()

    from django.conf import settings
    from django.db import connections

    from inventory.services.common.jobs import LONG_JOBS, RECOMPUTES
    from wasteledger.celery import app

    if settings.EMBEDDED_WORKER:
        raise CommandError(
            "REDIS_URL is not set. Set it here and for `wasteledger serve`; "
            "without it `serve` runs the jobs itself, and no worker is needed."
        )
    startup.wait_for_migrations()
    connections.close_all()
    # Workers coordinate through the jobs table, so they need not talk to each other.
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    queues = RECOMPUTES if args.recomputes_only else f"{RECOMPUTES},{LONG_JOBS}"
    work = [f"--concurrency={args.concurrency}", f"--queues={queues}"]
    app.worker_main(["worker", "--loglevel=INFO", *work, *alone])
    return 0
