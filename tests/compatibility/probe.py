"""Look at whichever gittoads is on the path, from outside: as a script, it runs command lines.

They share one process, because starting one for each would take most of the tests' time.
"""

import inspect
import io
import json
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
from pkgutil import resolve_name

import gittoads

ENTRY_POINT = "gittoads.cli.main:main"
COMPARISON_ATTRIBUTES = ("stats", "segments", "sections", "notes", "old_text", "new_text")


def run(arguments):
    sys.argv = ["gittoads", *arguments]
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    status = 0
    with redirect_stdout(out), redirect_stderr(err):
        try:
            resolve_name(ENTRY_POINT)()
        except SystemExit as stop:
            status = stop.code or 0
    return status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode()


def parameters(function):
    return [
        f"{p.kind.description}: {p.name}" + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def python_interface():
    result = gittoads.compare("Article 1\n\nThe owner may pay.", "Article 1\n\nThe owner must pay.")
    public = {name: getattr(gittoads, name) for name in gittoads.__all__}
    records = {name: value for name, value in public.items() if hasattr(value, "_fields")}
    records["Section.went[]"] = type(result.sections[-1].went[0])
    functions = {name: value for name, value in public.items() if inspect.isfunction(value)}
    return {
        "names": {
            name: type(getattr(gittoads, name)).__name__ for name in [*public, "__version__"]
        },
        "parameters": {name: parameters(value) for name, value in (functions | records).items()},
        "fields": {name: list(record._fields) for name, record in records.items()},
        "properties": {
            name: [key for key in dir(record) if isinstance(getattr(record, key), property)]
            for name, record in records.items()
        },
        "comparison": {
            name: type(getattr(result, name)).__name__ for name in COMPARISON_ATTRIBUTES
        },
    }


if __name__ == "__main__":
    if sys.argv[1:] == ["--python"]:
        print(json.dumps(python_interface()))
    else:
        for line in sys.stdin:
            print(json.dumps(run(json.loads(line))), flush=True)
        os._exit(0)  # GitPython's destructors fail noisily in an ordinary shutdown
