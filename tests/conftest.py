import os

import pytest
from hypothesis import HealthCheck, settings

from demo_repo_builder import build
from tests.support import Repo

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=150,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def clean_environment(tmp_path_factory):
    """No setting of the user's, and no repository around the tests, reaches git."""
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith(("GIT", "XDG_CONFIG")) or name in (
                "NO_COLOR",
                "COLUMNS",
                "PAGER",
                "LESS",
            ):
                patch.delenv(name)
        patch.setenv("GIT_CONFIG_NOSYSTEM", "1")
        patch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
        patch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("xdg")))
        patch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path_factory.getbasetemp()))
        patch.setenv("TERM", "xterm")
        patch.setenv("PYTHONUTF8", "1")
        for role in ("AUTHOR", "COMMITTER"):
            patch.setenv(f"GIT_{role}_NAME", "Drafting Office")
            patch.setenv(f"GIT_{role}_EMAIL", "office@example.org")
        yield


@pytest.fixture
def folder(tmp_path):
    """A folder that is not a repository."""
    return Repo(tmp_path / "folder")


@pytest.fixture
def repo(tmp_path):
    return Repo(tmp_path / "repo").init()


@pytest.fixture(scope="session")
def demo(tmp_path_factory, clean_environment):
    """Shared by the tests, which must not change it."""
    path = tmp_path_factory.mktemp("demo")
    build(path)
    repository = Repo(path)
    repository.toads("install")
    return repository
