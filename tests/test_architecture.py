import ast
import inspect
import subprocess
import sys
from pathlib import Path

import thue

SOURCE = Path(__file__).parents[1] / "src" / "thue"
LAYERS = (
    "core _native",
    "automata checker",
    "rewriting",
    "semirings semigroups",
    "formats viz families",
    "cli",
)
LEVEL = {folder: level for level, folders in enumerate(LAYERS) for folder in folders.split()}


def imports():
    """Each file's folder and name, with each module of the package that it imports."""
    for path in SOURCE.glob("*/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                for name in (prefix + alias.name for alias in node.names):
                    if name.startswith("thue."):
                        yield path.relative_to(SOURCE).parts[0], path.name, name.split(".")[1:]


def test_imports_run_one_way():
    upward = {
        (folder, file, module[0])
        for folder, file, module in imports()
        if module[0] != folder and LEVEL[module[0]] >= LEVEL[folder] and module[0] != "_native"
    }
    assert upward == {("core", "answers.py", "viz")}


def test_the_checker_imports_no_engine():
    used = {
        ".".join(m[:2]) for folder, _, m in imports() if folder == "checker" and m[0] != "checker"
    }
    assert used == {
        f"core.{name}"
        for name in ("answers", "elements", "errors", "files", "graphs", "json_text", "limits")
    }
    answer = SOURCE.parents[1] / "examples" / "answer.json"
    script = f"import sys, thue; assert thue.verify({str(answer)!r}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {name.split(".")[1] for name in loaded if name.startswith("thue.")} == {
        "core",
        "checker",
    }


def test_a_question_has_the_same_options_on_every_kind_of_system():
    kinds = thue.StringSystem, thue.CommutativeSystem, thue.SemiringSystem
    particular = {"degree", "method", "shortest"}
    for question in (
        "successors",
        "reduce",
        "pairs",
        "confluent",
        "terminating",
        "complete",
        "equal",
        "size",
    ):
        signatures = [inspect.signature(getattr(kind, question)) for kind in kinds]
        options = {
            tuple(name for name in s.parameters if name not in particular) for s in signatures
        }
        assert len(options) == 1, question
        assert len({s.return_annotation.partition("[")[0] for s in signatures}) == 1
