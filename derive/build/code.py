"""The generated package of some audits. Each function is cached by its content."""

from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace

from derive.codegen.package import Function, Module, package_files
from derive.errors import DeriveError
from derive.ledger.records import Audit, Result, Source
from derive.runner import Cache
from derive.runner.inputs import digest, source_digest
from derive.runner.pool import Workers, answer
from derive.runner.tasks import reset_sympy

_SECONDS = 600.0
_WORTH_WORKERS = 3  # functions; each worker must first import SymPy

Entry = tuple[Result, Source]


@dataclass(frozen=True)
class Package:
    files: dict[str, str]
    shortfalls: dict[str, str]  # by function: how it misses the error bound
    refusals: dict[str, str]  # by function: why it could not be written


def generate(audits: Sequence[Audit], cache: Cache, workers: Workers | None = None) -> Package:
    """Several papers may feed one module. A result that cannot be written spares the others."""
    entries = _entries(audits)
    generator = source_digest("codegen", "report/prose.py")
    keys = {name: digest("function", generator, repr(entry)) for name, entry in entries.items()}
    if package := cache.get(Package, key := digest("package", generator, *keys.values())):
        return package

    functions = {name: known for name in entries if (known := cache.get(Function, keys[name]))}
    jobs = {name: (entries[name], cache, keys[name]) for name in entries if name not in functions}
    if not workers or (len(jobs) < _WORTH_WORKERS and not workers.started):
        functions |= {name: _write(*job) for name, job in jobs.items()}
    else:
        futures = {name: workers.submit(_SECONDS, _write, *job) for name, job in jobs.items()}
        functions |= {name: _awaited(future) for name, future in futures.items()}

    modules: dict[str, Module] = {}
    for name, (_, source) in entries.items():
        module, function = name.split(".")
        if not functions[name].refusal:
            modules.setdefault(module, {})[function] = functions[name], source
    shortfalls = {name: functions[name].shortfall for name in entries if functions[name].shortfall}
    refusals = {name: functions[name].refusal for name in entries if functions[name].refusal}
    package = Package(package_files(modules), shortfalls, refusals)
    if not refusals:
        cache.put(key, package)
    return package


def _entries(audits: Sequence[Audit]) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for audit in audits:
        source = Source(audit.source.id, audit.source.title, audit.source.citation)
        for result in (result for result in audit.results if result.usable):
            if result.name.count(".") != 1:
                raise DeriveError(f"{source.id}, {result.locator}: {result.name!r} is not module.function")
            if earlier := entries.get(result.name):
                raise DeriveError(f"{result.name} is exported twice: by {earlier[1].id} and by {source.id}")
            entries[result.name] = (
                replace(result, reason="", steps=result.steps[:1], builds_on=(), place=""),
                source,
            )
    return entries


def _write(entry: Entry, cache: Cache, key: str) -> Function:
    from derive.codegen.function import write_function  # the one step of a build that needs SymPy

    reset_sympy()
    try:
        function = write_function(*entry)
    except DeriveError as error:
        function = Function("", refusal=str(error))
    except Exception as error:
        return Function("", refusal=f"the generator failed ({type(error).__name__}: {error})")
    cache.put(key, function)
    return function


def _awaited(future: Future[Function]) -> Function:
    try:
        return answer(future)
    except TimeoutError:
        return Function("", refusal=f"the generator did not finish in {_SECONDS:g} s")
    except Exception as error:
        return Function("", refusal=f"the process that worked on it died ({type(error).__name__}: {error})")
