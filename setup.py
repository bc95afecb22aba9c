"""Compiles every module that has a .pxd file. Without a C compiler the install goes on."""

import inspect
import os
import runpy
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CODES = Path("analyzer/_engine/codes.py")
CHECKED = bool(os.environ.get("ZH_ANALYZER_CHECKED"))  # see scripts/sanitize
PREFETCH = '''cdef extern from *:
    """
    #ifndef __GNUC__
    #define __builtin_prefetch(address)
    #endif
    """
    void prefetch "__builtin_prefetch"(const void* address) noexcept nogil
'''


def declare_codes() -> None:
    """Give the compiled modules the contents of codes.py, to be inlined."""
    codes = runpy.run_path(str(CODES))
    lines = [f"    {name} = {value}\n" for name, value in codes.items() if name.isupper()]
    _, _, *body = inspect.getsourcelines(codes["mix"])[0]
    lines += ["cdef inline int mix(long long a, long long b) noexcept nogil:\n"]
    declarations = PREFETCH + "".join(
        ["cdef enum:\n", *lines, "    cdef long long product\n", *body]
    )
    path = CODES.with_suffix(".pxd")
    if not path.exists() or path.read_text() != declarations:
        path.write_text(declarations)


def extensions() -> list[Extension]:
    declare_codes()
    sources = [path.with_suffix(".py") for path in sorted(Path("analyzer").rglob("*.pxd"))]
    modules: list[Extension] = cythonize(
        [
            Extension(
                ".".join(source.with_suffix("").parts),
                [source.as_posix()],
                extra_compile_args=[]
                if os.name == "nt"
                else ["-O1" if CHECKED else "-O3", "-g0", "-fno-wrapv"],
            )
            for source in sources
            if source != CODES
        ],
        build_dir="build/cython",
        quiet=True,
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,  # annotations are for mypy; C types are in the .pxd files
            "infer_types": True,
            "boundscheck": CHECKED,
            "wraparound": False,
            "initializedcheck": False,
            "cdivision": True,
            "auto_pickle": False,
        },
    )
    for module in modules:
        module.optional = True
    return modules


setup(ext_modules=extensions(), options={"build_ext": {"parallel": os.cpu_count()}})
