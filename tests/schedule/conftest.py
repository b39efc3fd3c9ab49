import pytest


@pytest.fixture
def rows_of(run_json, write):
    def rows_of(content, options="", name="pipes.csv"):
        write(name, content)
        return run_json(f"schedule {name} {options}", None)["rows"]

    return rows_of
