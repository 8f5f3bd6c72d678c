"""The text of a file by a reader that shares no code with gittoads."""

import os
import shutil
import subprocess
from pathlib import Path

from playwright.sync_api import sync_playwright

# For XML there is no style sheet to go by, so every text node counts, and each stands apart.
_TEXT_NODES = """source => {
  const tree = new DOMParser().parseFromString(source, "application/xml");
  if (tree.querySelector("parsererror")) throw new Error("not well-formed");
  const nodes = tree.createTreeWalker(tree, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_CDATA_SECTION);
  const texts = [];
  while (nodes.nextNode()) texts.push(nodes.currentNode.data);
  return texts.join(" ");
}"""


def _output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def pdftotext(path: Path, _: Path) -> str:
    return _output("pdftotext", "-raw", path, "-")


def pandoc(path: Path, _: Path) -> str:
    dialect = ["--from", "gfm+yaml_metadata_block"] * (path.suffix == ".md")
    return _output("pandoc", *dialect, "--to", "plain", "--wrap", "none", path)


def libreoffice(path: Path, scratch: Path) -> str:
    return convert(path, "txt:Text (encoded):UTF8", scratch).read_text(encoding="utf-8-sig")


def chromium(path: Path, _: Path) -> str:
    """With no script and no request, as gittoads has only the file."""
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), chromium_sandbox=not as_root
        )
        page = browser.new_page(java_script_enabled=False)
        page.route("**/*", lambda route: route.abort())
        source = path.read_text(encoding="utf-8-sig")
        if path.suffix == ".xml":
            return str(page.evaluate(_TEXT_NODES, source))
        page.set_content(source)
        return page.inner_text("body")


def convert(path: Path, target: str, scratch: Path) -> Path:
    """Save a document in another format with LibreOffice."""
    profile = f"-env:UserInstallation={(scratch / 'profile').as_uri()}"
    _output("soffice", profile, "--headless", "--convert-to", target, "--outdir", scratch, path)
    return scratch / f"{path.stem}.{target.partition(':')[0]}"
