"""The command line: it wires the layers together and turns errors into messages."""
