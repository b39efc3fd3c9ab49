"""One refusal for all that a file leaves open, ending in a command to paste."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from curves.errors import InputError

MARKED = re.compile(r"<.*>")
"""A choice that the user has yet to make."""


@dataclass(frozen=True)
class Question:
    text: str
    options: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """The choices for each option, such as "--unit slope=" or "--n "."""


def refusal(questions: Sequence[Question], command: str, more: Iterable[str] = ()) -> InputError:
    options: dict[str, list[str]] = {}
    for question in questions:
        for option, choices in question.options.items():
            options[option] = list(dict.fromkeys([*options.get(option, ()), *choices]))
    typed = " ".join(_typed(option, choices) for option, choices in options.items())
    texts = list(dict.fromkeys(question.text for question in questions if question.text))
    if len(texts) > 1:
        texts = ["it leaves these open:", *(f"- {text}" for text in texts)]
    marked = ", with your choice in place of each <...>" * bool(MARKED.search(typed))
    lead = f"Run this{marked}:" if command else f"Give these options{marked}:"
    return InputError("\n".join([*texts, *more, lead, f"{command} {typed}".strip()]))


def shell_word(text: str) -> str:
    """In the double quotes that cmd, PowerShell and the Unix shells all read."""
    return text if re.fullmatch(r"[\w./:=%+-]+", text) else '"' + text.replace('"', '\\"') + '"'


def _typed(option: str, choices: Sequence[str]) -> str:
    flag, _, name = option.partition(" ")
    blank = choices[1:] or choices[0] in ("HEADING", "N")
    value = f"<{'|'.join(choices)}>" if blank else choices[0]
    return f"{flag} {shell_word(name + value)}"
