"""A Word file as pandoc reads it, with its revisions accepted or rejected."""

import json
import subprocess

import pypandoc

_INLINE = ("Emph", "Strong", "Underline", "SmallCaps", "Superscript", "Subscript", "Span", "Link")


def pandoc(data: bytes, changes: str = "accept", to: str = "plain") -> str:
    options = ["-f", "docx", "-t", to, "--wrap=none", f"--track-changes={changes}"]
    command = [pypandoc.get_pandoc_path(), *options]
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout.decode()


def wording(data: bytes, changes: str = "accept") -> str:
    """Without struck words, and without the numbers that pandoc counts itself."""
    read = json.loads(pandoc(data, changes, "json"))
    return " ".join(_strings([*read["meta"].values(), read["blocks"]]).split())


def _strings(node: object) -> str:
    if isinstance(node, list):
        return "".join(map(_strings, node))
    if not isinstance(node, dict) or node.get("t") == "Strikeout":
        return ""
    if node.get("t") == "Str":
        return str(node["c"])
    inner = _strings(node.get("c"))
    return inner if node.get("t") in _INLINE else f" {inner} "
