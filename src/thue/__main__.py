"""`python -m thue` is the `thue` command."""

from thue.cli.main import run

if __name__ == "__main__":
    run()
