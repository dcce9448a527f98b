"""The JSON Schema knows every key, and accepts every problem that the project ships."""

import json
import re

import jsonschema
import pytest
import yaml
from support.library import PROBLEMS, ROOT

from stepsolve.cli import main
from stepsolve.cli.schema import schema
from stepsolve.model.methods import METHODS
from stepsolve.reading.loads import LOAD_KEYS
from stepsolve.reading.problem import top_level_keys

SCHEMA = schema()
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


def as_json(text):
    """As an editor sees it: every key is text, and so is a joint named NO or ON."""
    text = re.sub(r"\b(NO|ON)\b", r"\1x", text)
    return json.loads(json.dumps(yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))))


def test_the_command_writes_a_valid_schema(tmp_path):
    assert main(["schema", "-o", str(tmp_path / "schema.json")]) == 0
    written = json.loads((tmp_path / "schema.json").read_text(encoding="utf-8"))
    jsonschema.Draft7Validator.check_schema(written)
    assert written == SCHEMA


def test_it_keeps_up_with_the_reader():
    assert set(SCHEMA["properties"]) == set(top_level_keys().values())
    assert set(SCHEMA["definitions"]["load"]["properties"]) >= set(LOAD_KEYS.values())
    assert set(SCHEMA["properties"]["method"]["anyOf"][0]["enum"]) == set(METHODS)


def test_the_library_the_starters_and_the_manual_are_valid():
    texts = [path.read_text("utf-8") for path in [*PROBLEMS, *(ROOT / "templates" / "starters").iterdir()]]
    for page in (ROOT / "docs").glob("*.md"):
        texts += re.findall(r"^```yaml\n(title:.*?)^```", page.read_text("utf-8"), re.M | re.S)
    assert not [error.message for text in texts for error in VALIDATOR.iter_errors(as_json(text))]


@pytest.mark.parametrize("text", ["supports: [A, B]", "loads: [10]", "beam: {A: [0, 0]}", "style: {digits: 12}"])
def test_a_wrong_shape_is_marked(text):
    assert not VALIDATOR.is_valid(as_json(text))
