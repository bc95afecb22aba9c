"""Compiles the hot modules into one extension. Without a C compiler the install goes on."""

import os
import re
import runpy
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCE = Path("build/cython/analyzer/_speedups.py")
CHECKED = bool(os.environ.get("ZH_ANALYZER_CHECKED"))  # see scripts/sanitize
FLAGS = [] if os.name == "nt" else ["-O1" if CHECKED else "-O3", "-g0", "-fno-wrapv"]
RUN_ONCE = """#if defined(__GNUC__) && !defined(__clang__)
#define RUN_ONCE __attribute__((optimize("O0")))
#else
#define RUN_ONCE
#endif
#define CYTHON_SMALL_CODE RUN_ONCE
"""
DIRECTIVES = {
    "language_level": 3,
    "infer_types": True,
    "boundscheck": CHECKED,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
    "binding": False,
    "emit_code_comments": False,
}


def leave_set_up_unoptimised(c_file: Path) -> None:
    """Constructors and module set-up run once, yet take a third of GCC's time."""
    banner, code = c_file.read_text(encoding="utf-8").split("\n", 1)  # Cython looks for its banner
    if not code.startswith(RUN_ONCE):
        code = re.sub(r"(?m)^static (?=int __pyx_p[fw]_\w+__init__\()", "static RUN_ONCE ", code)
        c_file.write_text(f"{banner}\n{RUN_ONCE}{code}", encoding="utf-8")


class BuildSpeedups(build_ext):
    def build_extension(self, extension: Extension) -> None:
        print("Translating the hot loops to C...", file=sys.stderr)
        runpy.run_path("bundle.py")["Bundle"](Path()).write(SOURCE)
        source = Extension(extension.name, [SOURCE.as_posix()])
        (translated,) = cythonize(
            [source], include_path=["build/cython"], quiet=True, compiler_directives=DIRECTIVES
        )
        extension.sources = translated.sources
        leave_set_up_unoptimised(Path(translated.sources[0]))
        print("Compiling them...", file=sys.stderr)
        super().build_extension(extension)


setup(
    ext_modules=[Extension("analyzer._speedups", [], extra_compile_args=FLAGS, optional=True)],
    cmdclass={"build_ext": BuildSpeedups},
)
