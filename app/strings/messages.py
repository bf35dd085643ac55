#!/usr/bin/env python3
"""Collects the texts that are marked with the functions of engine/base/i18n.h, and the cards of the gallery.

It writes them as C++ for lupdate, which finds no text outside a Qt class or without a context. Neither it nor
xgettext takes more than one literal from an argument. With --check it reports the texts that could not be
translated as they stand.
"""

import argparse
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("core", "views", "app/workbench")
# Their own texts stay English: they are for the command line, or are TeX.
UNTRANSLATED = (
    "app/workbench/main.cpp",
    "app/workbench/export_command.cpp",
    "app/workbench/figure_request.cpp",
    "views/figures/tex/",
)
CONTEXT = "kinds"
FILLERS = ("say", "i18n")
MARKERS = (*FILLERS, "translatable", "plural")
# Calls whose texts Qt translates, or that report faults of the program.
EXEMPT = ("tr", "translate", "QT_TR_NOOP", "QT_TRANSLATE_NOOP", "logic_error", "invalid_argument", "static_assert")

STRING = r'"(?:[^"\\\n]|\\.)*"'
TOKEN = re.compile(
    rf"""(?P<skipped>//[^\n]*|/\*.*?\*/|^\#[^\n]*|R"\(.*?\)"|\d[\w'.]*|'(?:[^'\\\n]|\\.)+')"""
    rf"|(?P<literal>{STRING}(?:\s*{STRING})*)|\w+|[=!]=|\S",
    re.DOTALL | re.MULTILINE,
)
PROSE = re.compile(r"\b[A-Za-z]+ [a-z]{2,} [a-z]{2,}\b")
NOT_PROSE = "// untranslated"


@dataclass(frozen=True)
class Message:
    """The texts are spelt as in C++, without the quotes."""

    text: str
    place: str
    singular: str | None = None


@dataclass
class Call:
    """An open bracket, with the word before it and the texts that it has given so far."""

    name: str
    commas: int = 0
    messages: list[Message] = field(default_factory=list)


def places_in(text: str) -> set[int]:
    return {int(digit) for digit in re.findall(r"%([1-9])", text)}


class Collector:
    def __init__(self) -> None:
        self.messages: list[Message] = []
        self.problems: list[str] = []

    def read_source(self, path: Path) -> None:
        source = path.read_text(encoding="utf-8")
        name = path.relative_to(ROOT).as_posix()
        calls = [Call("")]
        previous = ""
        for token in TOKEN.finditer(source):
            if token["skipped"]:
                continue
            if token[0] == "(" and previous in ("?", ":"):
                calls.append(calls[-1])  # A nested conditional belongs to the call around it.
            elif token[0] in "([{":
                calls.append(Call(previous if token[0] == "(" else ""))
            elif token[0] in ")]}":
                if (call := calls.pop()) is not calls[-1]:
                    self.close(call, calls[-1])
            elif token[0] == ",":
                calls[-1].commas += 1
            elif token["literal"] and previous not in ("==", "!=") and re.search("[A-Za-z%]", token[0]):
                line = source.count("\n", 0, token.start()) + 1
                text = "".join(part[1:-1] for part in re.findall(STRING, token[0]))
                message = Message(text, f"{name}:{line}")
                if calls[-1].name == "plural" or (calls[-1].name in MARKERS and calls[-1].commas == 0):
                    calls[-1].messages.append(message)
                elif PROSE.search(text) and calls[-1].name not in EXEMPT and not name.startswith(UNTRANSLATED):
                    if NOT_PROSE not in source[token.end() :].partition("\n")[0]:
                        self.problems.append(f"{message.place}: mark this text, or add '{NOT_PROSE}': {text}")
            previous = token[0]

    def close(self, call: Call, outer: Call) -> None:
        if call.name == "plural" and len(call.messages) == 2:
            one, many = call.messages
            outer.messages.append(Message(many.text, many.place, one.text))
            return
        for message in call.messages:
            self.messages.append(message)
            if message.text != message.text.strip():
                self.problems.append(f"{message.place}: this is only a part of a sentence: {message.text}")
            for form in filter(None, (message.text, message.singular)):
                if call.name in FILLERS and places_in(form) != set(range(1, call.commas + 1)):
                    self.problems.append(f"{message.place}: the places do not match the arguments: {form}")

    def read_example(self, path: Path) -> None:
        """A card shows the first comment and the first line of the first `about`."""
        source = path.read_text(encoding="utf-8")
        for pattern in (r"^# (.*)", rf"^\s*about: ({STRING})"):
            if found := re.search(pattern, source, re.MULTILINE):
                text = found[1][1:-1] if "about" in pattern else re.sub(r'["\\]', r"\\\g<0>", found[1])
                self.messages.append(Message(text, path.relative_to(ROOT).as_posix()))

    def catalogue(self) -> Iterator[str]:
        distinct = {message.text: message for message in reversed(self.messages)}
        distinct |= {message.text: message for message in self.messages if message.singular}
        for message in reversed(distinct.values()):
            file = message.place.partition(":")[0]
            yield f"//: {file}; for one: {message.singular}" if message.singular else f"//: {file}"
            yield f'QT_TRANSLATE{"_N" if message.singular else ""}_NOOP("{CONTEXT}", "{message.text}");'


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="report problems, and write nothing else")
    arguments = parser.parse_args()

    collector = Collector()
    for folder in FOLDERS:
        for path in sorted((ROOT / folder).rglob("*")):
            if path.suffix in (".cpp", ".h"):
                collector.read_source(path)
    for path in sorted((ROOT / "resources" / "examples").glob("*.espalier")):
        collector.read_example(path)

    if not arguments.check:
        sys.stdout.buffer.write("".join(f"{line}\n" for line in collector.catalogue()).encode())
        return 0
    print(*collector.problems, f"messages: {len(collector.problems)} problems", sep="\n")
    return 1 if collector.problems else 0


if __name__ == "__main__":
    sys.exit(main())
