"""No module imports one that imports it. `make lint` checks the direction between packages."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest


def circle(package):
    """Imports inside functions, and those only for types, count too."""
    graph = grimp.build_graph(package, cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return error.args[1]
    return []


@pytest.mark.parametrize("package", ["gittoads", "demo_repo_builder", "benchmarks"])
def test_there_is_no_import_circle(package):
    assert circle(package) == []


def test_a_hidden_circle_is_found(folder, monkeypatch):
    folder.write(
        {
            "looped/__init__.py": "",
            "looped/a.py": "def late():\n    from looped import b\n",
            "looped/b.py": "import typing\nif typing.TYPE_CHECKING:\n    import looped.a\n",
        }
    )
    monkeypatch.syspath_prepend(folder.path)
    assert set(circle("looped")) == {"looped.a", "looped.b"}
