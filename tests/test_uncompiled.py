"""The hot modules' source files, run without the extension."""

import subprocess
import sys
from pathlib import Path

from analyzer._base.speedups import COMPILED

SOURCE_ONLY = """
import sys
sys.modules["analyzer._speedups"] = None  # as if it had not been built
from analyzer._cli.main import main
main()
"""


def test_the_tests_run_on_compiled_code():
    assert COMPILED


def test_uncompiled_code_gives_the_same_analysis_and_one_warning(cli):
    arguments = ["parse", "--format", "json", str(Path(__file__).parent / "suites" / "news.txt")]
    done = subprocess.run(
        [sys.executable, "-c", SOURCE_ONLY, *arguments], capture_output=True, encoding="utf-8"
    )
    assert done.stderr.startswith("zh-analyzer: warning: ") and done.stderr.count("\n") == 1
    assert done.stdout == cli(*arguments)[1]
