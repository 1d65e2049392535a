"""`python -m swipt_cli`, which is the same as `swipt`."""

from swipt_cli.main import main

# A spawned worker process imports this module again.
if __name__ == "__main__":
    main()
