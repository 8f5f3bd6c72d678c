"""What programs were written against in a release is still there. It may have been added to."""

from functools import cache

import pytest

import gittoads
from tests.compatibility import interface, probe
from tests.support import ROOT, Repo

RECORDS = {release: interface.recorded(release) for release in interface.releases()}


def each(table):
    """A case for each entry of this table in each release."""
    return pytest.mark.parametrize(
        ("name", "released"),
        [
            pytest.param(name, value, id=f"{release}-{name}")
            for release, record in RECORDS.items()
            for name, value in record[table].items()
        ],
    )


def lost(released, today):
    return [item for item in released if item not in today]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    repo = Repo(tmp_path_factory.mktemp("sample")).init()
    interface.write_sample(repo)
    with interface.running(ROOT, repo.path) as run:
        yield cache(run)


@pytest.fixture(scope="module")
def python():
    return probe.python_interface()


def test_the_first_release_is_recorded():
    assert "eeeeacd" in RECORDS


@each("entry-points")
def test_entry_points(name, released):
    assert not lost(released, interface.entry_points(ROOT)[name])


def test_the_package_runs_as_a_module(folder):
    assert gittoads.__version__ in folder.toads("--version")


@each("flags")
def test_commands_and_their_flags(run, name, released):
    assert not lost(released, interface.flags(run, name))


@each("values")
def test_accepted_values(run, name, released):
    for value in released:
        status, _, error = run(f"{name} {value}")
        assert status == 0 and value not in error, error


@each("json")
def test_json_keys_and_types(run, name, released):
    today = interface.shapes(run, name)
    for place, keys in released.items():
        found = today.get(place, [])
        # A key that was there only sometimes may now always be.
        assert not lost(keys, found + [key.replace(": ", "?: ") for key in found]), place


@each("csv")
def test_csv_columns_in_order(run, name, released):
    assert [column for column in interface.columns(run, name) if column in released] == released


@each("names")
def test_public_names(name, released):
    assert name in [*gittoads.__all__, "__version__"]
    assert type(getattr(gittoads, name)).__name__ == released


@each("parameters")
def test_parameters_with_kinds_and_defaults(python, name, released):
    today = python["parameters"][name]
    positional = [parameter for parameter in released if parameter.startswith("positional")]
    assert today[: len(positional)] == positional
    assert not lost(released, today)
    assert all("=" in added or added.startswith("variadic") for added in lost(today, released))


@each("fields")
def test_fields_in_order(python, name, released):
    assert python["fields"][name][: len(released)] == released


@each("properties")
def test_properties(python, name, released):
    assert not lost(released, python["properties"][name] + python["fields"][name])


@each("comparison")
def test_attributes_of_a_comparison(python, name, released):
    assert python["comparison"][name] == released


def test_results_and_errors_are_of_the_public_classes():
    result = gittoads.compare("The owner may pay.", "The owner shall pay.")
    assert isinstance(result, gittoads.Comparison)
    assert isinstance(result.stats, gittoads.Stats)
    assert isinstance(result.segments[0], gittoads.Segment)
    assert isinstance(result.sections[0], gittoads.Section)
    with pytest.raises(gittoads.GittoadsError):
        gittoads.compare("", "", cutoff=-1)
