"""Translation for code that knows nothing of Django. The app plugs Django's gettext in when it starts."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def translate_with(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def gettext(message: str) -> str:
    return _translate(message) if message else ""


def gettext_noop(message: str) -> str:
    """For a text that is stored as it is, and translated when it is shown."""
    return message


def shorten(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 1].rstrip() + "…"
