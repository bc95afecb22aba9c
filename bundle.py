"""Join the hot modules into one source for Cython.

A module is hot if it has a .pxd file, or if a hot module imports it. Compiled apart, each would
repeat the same 25,000 lines of C, and the C compiler could not inline across them. Joined, they
share one namespace, so their top-level names must differ. Whole-number constants become C enums.
analyzer/_base/speedups.py serves the result under the modules' own names.
"""

from __future__ import annotations

import ast
from pathlib import Path

PACKAGE = "analyzer"
_PLUMBING = ("__future__", "collections.abc", "cython")


class _WithoutAnnotations(ast.NodeTransformer):
    """They are for mypy, and may name what is never imported. C types are in the .pxd files."""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        node.returns = None
        return self.generic_visit(node)

    def visit_arg(self, node: ast.arg) -> ast.AST:
        return ast.arg(node.arg)

    def visit_ClassDef(self, node: ast.ClassDef) -> ast.AST:
        if node.bases:  # a NamedTuple, whose annotations declare its fields
            for field in node.body:
                if isinstance(field, ast.AnnAssign):
                    field.annotation = ast.Name("object")
            return node
        return self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST | None:
        return node.value and ast.copy_location(ast.Assign([node.target], node.value), node)


class Bundle:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._exports: dict[str, list[str]] = {}  # by module, in the order of their imports
        self._owners: dict[str, str] = {}
        self._constants: dict[str, int] = {}
        self._code: list[str] = []
        self._declarations: list[str] = []
        for path in sorted((root / PACKAGE).rglob("*.pxd")):
            self._add(".".join(path.relative_to(root).with_suffix("").parts))

    def sources(self) -> list[Path]:
        return [self._path(module) for module in self._exports]

    def write(self, path: Path) -> None:
        """Write the source at `path`, and its .pxd beside it. An unchanged file keeps its date."""
        numbers = f"CONSTANTS = {self._constants!r}"
        source = ["import cython", *self._code, numbers, f"EXPORTS = {self._exports!r}"]
        enums = [f"    {name} = {value}" for name, value in self._constants.items()]
        declarations = ["cimport cython", "cdef enum:", *enums, *self._declarations]
        path.parent.mkdir(parents=True, exist_ok=True)
        for file, lines in ((path, source), (path.with_suffix(".pxd"), declarations)):
            text = "\n".join(lines) + "\n"
            if not file.exists() or file.read_text(encoding="utf-8") != text:
                file.write_text(text, encoding="utf-8")

    def _add(self, module: str) -> None:
        if module in self._exports:
            return
        path = self._path(module)
        code, names = [f"# {module}"], []
        for node in ast.parse(path.read_text(encoding="utf-8")).body:
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(PACKAGE):
                self._add(node.module or "")
            elif not _is_plumbing(node):
                names += self._claim(node, module)
                if not self._take_constant(node):
                    code.append(ast.unparse(_WithoutAnnotations().visit(node)))
        self._exports[module] = names
        self._code += code
        if path.with_suffix(".pxd").exists():
            self._declarations.append(path.with_suffix(".pxd").read_text(encoding="utf-8"))

    def _path(self, module: str) -> Path:
        return self._root.joinpath(*module.split(".")).with_suffix(".py")

    def _claim(self, node: ast.stmt, module: str) -> list[str]:
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            name = node.name
        elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            name = node.targets[0].id
        else:
            return []
        if self._owners.setdefault(name, module) != module:
            raise SystemExit(f"{module} and {self._owners[name]} both define {name}")
        return [name]

    def _take_constant(self, node: ast.stmt) -> bool:
        if not isinstance(node, ast.Assign) or not (name := ast.unparse(node.targets[0])).isupper():
            return False
        try:
            value = eval(ast.unparse(node.value), {"__builtins__": {}}, self._constants)
        except NameError:
            return False
        if type(value) is int:
            self._constants[name] = value
        return type(value) is int


def _is_plumbing(node: ast.stmt) -> bool:
    """A docstring, or what only mypy or the uncompiled module needs."""
    if isinstance(node, ast.If):
        return ast.unparse(node.test) in ("TYPE_CHECKING", "not cython.compiled")
    if isinstance(node, ast.Import):
        return node.names[0].name in _PLUMBING
    if isinstance(node, ast.ImportFrom):
        return node.module in _PLUMBING
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


if __name__ == "__main__":
    print(*Bundle(Path()).sources(), sep="\n")
