import pytest
from hypothesis import settings

from analyzer import Analyzer
from analyzer._cli.main import main

settings.register_profile("quick", derandomize=True, max_examples=100, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def zh():
    return Analyzer("pku")


@pytest.fixture
def cli(capsys):
    """Run the command line in this process: its exit status, output and errors."""

    def run(*arguments):
        try:
            main(list(map(str, arguments)))
            status = 0
        except SystemExit as exit:
            status = exit.code
        return (status, *capsys.readouterr())

    return run
