"""Rewrites the parts of the OpenAPI document that generators of clients misread."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

from swipt_core.schema import Spec

_NOT_SCHEMAS = ("default", "example", "examples")


def suit_generators(document: dict[str, Any]) -> None:
    """Every request and answer that the document allowed, it still allows."""
    _replace_const(document)
    schemas = document["components"]["schemas"]
    titles = Counter(schema.get("title") for schema in schemas.values())
    noticing = {spec.__name__ for spec in _specs(Spec) if _notices_omissions(spec)}
    for name, schema in schemas.items():
        if schema.get("title") in noticing:
            _put_defaults_in_words(schema)
        # A class is named by its title, and another package's record may have the name of ours.
        if titles[schema.get("title")] > 1:
            schema["title"] = name


def _replace_const(node: Any) -> None:
    """openapi-python-client raises on a `const` in a union, in place of trying the next member."""
    if isinstance(node, list):
        for member in node:
            _replace_const(member)
    elif isinstance(node, dict):
        if "const" in node:
            node["enum"] = [node.pop("const")]
        for key, member in node.items():
            if key == "properties":
                # These keys are fields' names, which may be any word.
                _replace_const(list(member.values()))
            elif key not in _NOT_SCHEMAS:
                _replace_const(member)


def _specs(base: type[Spec]) -> Iterator[type[Spec]]:
    for spec in base.__subclasses__():
        yield spec
        yield from _specs(spec)


def _notices_omissions(spec: type[Spec]) -> bool:
    return spec.assumed_fields is not Spec.assumed_fields


def _put_defaults_in_words(schema: dict[str, Any]) -> None:
    """A generated client sends every `default`, so the server would take it for the user's choice.

    A link's default distance would then contradict a gain, and no warning would name a power limit
    that was left out.
    """
    for field in schema["properties"].values():
        # A union's tag must be sent.
        if "default" in field and len(field.get("enum", ())) != 1:
            words = f"Default: `{json.dumps(field.pop('default'))}`."
            field["description"] = f"{field.get('description', '')} {words}".lstrip()
