"""What a cell's text looks like."""

import re

_DIGIT = re.compile(r"\d")
_DIGITS = re.compile(r"\d+")
_LETTER = re.compile(r"[^\W\d_]")
_DATE = re.compile(
    r"(?:(?:19|20)\d\d([-/.])[01]?\d\1[0-3]?\d|[0-3]?\d([-/.])[0-3]?\d\2(?:19|20)?\d\d)"
    r"(?:[ T]\d\d?:\d\d.*)?"
)
_AMOUNT = re.compile(r"-?\d+[.,](?:[1-9]|\d[1-9]|[1-9]0|\d{3,}[1-9])|[$€£] ?[\d.,]+|[\d.,]+ ?[$€£]")
_TOTAL_WORD = (
    r"(?:(?:grand|sub|sous|order|report|page)[- ]?)?"
    r"(?:totals?|totale|totales|totaal|totalt|totaux|sum|summe|summa|suma|somme|soma|count|"
    r"gesamt(?:summe|ergebnis)?|(?:teil)?ergebnis|(?:zwischen|end)summe|eindtotaal|anzahl|razem|"
    r"celkem|összesen|yhteensä|i alt|toplam|σύνολο|итого?|всего)"
    r"(?: (?:g[ée]n[ée]rale?|geral|complessivo))?"
)
_ROWS = r"(?:rows|records|(?:row|record)\(s\)|zeilen|datensätze|enregistrements|registros|righe)"
_TOTAL_LABEL = re.compile(
    rf"[\W_]*(?:{_TOTAL_WORD}(?: (?:lines|orders|items|{_ROWS}))?|(?:\d+ )?{_ROWS}(?: \w+)?)[\W_]*",
    re.IGNORECASE,
)
_TOTAL_PHRASE = re.compile(rf"[\W_]*{_TOTAL_WORD}[ :].*|.* {_TOTAL_WORD}\W*", re.IGNORECASE)
_LONGEST_LABEL = 80


def has_digit(text: str) -> bool:
    return _DIGIT.search(text) is not None


def has_letter(text: str) -> bool:
    return _LETTER.search(text) is not None


def is_code(text: str) -> bool:
    """One word with a digit in it, as most order numbers are."""
    return " " not in text and "\t" not in text and has_digit(text)


def shape(text: str) -> str:
    """What order numbers of one series have in common: SO-123 and SO-45 are both SO-9."""
    return _DIGITS.sub("9", text).casefold()


def is_date_or_amount(text: str) -> bool:
    return bool(_DATE.fullmatch(text) or _AMOUNT.fullmatch(text))


def is_total_label(text: str) -> bool:
    return len(text) <= _LONGEST_LABEL and _TOTAL_LABEL.fullmatch(text) is not None


def mentions_total(text: str) -> bool:
    """Also "Total: 12 lines" and the "1001 Total" of a spreadsheet's subtotals."""
    return is_total_label(text) or (
        len(text) <= _LONGEST_LABEL and _TOTAL_PHRASE.fullmatch(text) is not None
    )
