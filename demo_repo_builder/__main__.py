import argparse
from pathlib import Path

from demo_repo_builder import DemoError, build


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m demo_repo_builder", description="Build the demo repository."
    )
    parser.add_argument("folder", metavar="DIR", type=Path, help="a new or empty folder")
    folder = parser.parse_args().folder
    try:
        built = build(folder)
    except DemoError as error:
        parser.exit(2, f"error: {error}\n")
    print(f"built the demo in {folder}" if built else f"{folder} already holds the demo")


if __name__ == "__main__":
    main()
