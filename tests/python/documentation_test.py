"""The manual's examples, the docstrings and the stub."""

import ast
import contextlib
import inspect
import io
import re
from pathlib import Path

import axon_workbench as axon
from axon_workbench._native import _core
from support import SOURCE, Case


def public(names):
    return sorted(name for name in names if not name.startswith("_"))


class Documentation(Case):
    def test_the_examples_run_in_order(self):
        page = SOURCE / "docs" / "python.md"
        text = page.read_text()
        examples = list(re.finditer(r"^```python\n(.*?)^```", text, re.DOTALL | re.MULTILINE))
        self.assertEqual(len(examples), text.count("```py"))
        self.assertTrue(examples)
        names = {}
        for example in examples:
            padding = "\n" * text.count("\n", 0, example.start(1))
            with contextlib.redirect_stdout(io.StringIO()):
                exec(compile(padding + example[1], page, "exec"), names)

    def test_all_that_is_public_has_a_docstring(self):
        members = [getattr(axon, name) for name in axon.__all__]
        for member in members + [getattr(axon.Simulation, name) for name in public(vars(axon.Simulation))]:
            self.assertTrue(inspect.getdoc(member), member)

    def test_the_stub_matches_the_module(self):
        folder = Path(_core.__file__).parent
        self.assertTrue((folder.parent / "py.typed").exists())
        self.check_stub(ast.parse((folder / "_core.pyi").read_text()), _core)

    def check_stub(self, stub, real):
        declared = [node.target.id for node in stub.body if isinstance(node, ast.AnnAssign)]
        for node in stub.body:
            if isinstance(node, ast.ClassDef):
                declared.append(node.name)
                self.check_stub(node, getattr(real, node.name))
            elif isinstance(node, ast.FunctionDef):
                declared.append(node.name)
                # pybind11 begins each docstring with the signature.
                signature = getattr(real, node.name).__doc__.splitlines()[0]
                self.assertEqual([argument.arg for argument in node.args.args], re.findall(r"(\w+): ", signature))
                if ast.unparse(node.returns) in ("None", "int") or signature.endswith(("-> None", "-> int")):
                    self.assertTrue(signature.endswith(f"-> {ast.unparse(node.returns)}"), signature)
        self.assertEqual(public(declared), public(vars(real)))
