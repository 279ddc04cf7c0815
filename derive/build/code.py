"""The generated package of some audits. Each function is cached by its content."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from derive.codegen.package import Function, Module, package_files
from derive.errors import DeriveError
from derive.records import Audit, Result, Source
from derive.runner import Cache
from derive.runner.inputs import digest, source_digest
from derive.runner.pool import Workers

_SECONDS = 600.0
_WORTH_WORKERS = 12  # functions; each worker must first import SymPy

Entry = tuple[Result, Source]


@dataclass(frozen=True)
class Package:
    files: dict[str, str]
    shortfalls: dict[str, str]  # by function: how it misses the error bound


def generate(audits: Sequence[Audit], cache: Cache) -> Package:
    """Several papers may feed one module. Only verified results get in."""
    entries = _entries(audits)
    generator = source_digest("codegen", "report/prose.py")
    keys = {name: digest("function", generator, repr(entry)) for name, entry in entries.items()}
    if package := cache.get(Package, key := digest("package", generator, *keys.values())):
        return package

    functions = {name: known for name in entries if (known := cache.get(Function, keys[name]))}
    jobs = {name: (entries[name], cache, keys[name]) for name in entries if name not in functions}
    if len(jobs) < _WORTH_WORKERS:
        functions |= {name: _write(*job) for name, job in jobs.items()}
    else:
        with Workers(None, preload="derive.codegen.function") as workers:
            futures = {name: workers.submit(_SECONDS, _write, *job) for name, job in jobs.items()}
            functions |= {name: future.result() for name, future in futures.items()}

    modules: dict[str, Module] = {}
    for name, (_, source) in entries.items():
        module, function = name.split(".")
        modules.setdefault(module, {})[function] = functions[name], source
    shortfalls = {name: functions[name].shortfall for name in entries if functions[name].shortfall}
    cache.put(key, package := Package(package_files(modules), shortfalls))
    return package


def _entries(audits: Sequence[Audit]) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for audit in audits:
        source = Source(audit.source.id, audit.source.title, audit.source.citation)
        for result in (result for result in audit.results if result.verdict.verified):
            if result.name.count(".") != 1:
                raise DeriveError(f"{source.id}, {result.locator}: {result.name!r} is not module.function")
            if earlier := entries.get(result.name):
                raise DeriveError(f"{result.name} is exported twice: by {earlier[1].id} and by {source.id}")
            entries[result.name] = replace(result, definition="", reason="", steps=(), builds_on=()), source
    return entries


def _write(entry: Entry, cache: Cache, key: str) -> Function:
    from derive.codegen.function import write_function  # the one step of a build that needs SymPy

    result, source = entry
    try:
        function = write_function(result, source)
    except DeriveError as error:
        raise DeriveError(f"{source.id}, {result.locator}: {result.name}: {error}") from error
    cache.put(key, function)
    return function
