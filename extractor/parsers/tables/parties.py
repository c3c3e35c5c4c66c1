"""Which of a pair of companies pays."""

from extractor.parsers.vocabulary import IS_PAID, PAYS
from extractor.patterns import regex
from extractor.russian.companies import find_companies
from extractor.russian.letters import letters_and_digits

_PAID_BY = regex(r"оплачиваем\w+ (.{5,150})")


class Roles:
    """By the columns' headings, by a clause that names the payer, or by the order in which a text names the roles."""

    def __init__(self, folded_texts: list[str], by_column: bool) -> None:
        self._by_column = by_column
        clauses = (match[1] for text in folded_texts for match in _PAID_BY.finditer(text))
        self._payers = {letters_and_digits(one.name) for words in clauses for one in list(find_companies(words))[:1]}
        mentions = ((PAYS.search(text), IS_PAID.search(text)) for text in folded_texts)
        pays, is_paid = next((pair for pair in mentions if any(pair)), (None, None))
        self._payee_first = is_paid is not None and (pays is None or is_paid.start() < pays.start())
        self.are_stated = bool(by_column or self._payers or pays or is_paid)

    def payer_first(self, first: str | None, second: str) -> tuple[str | None, str | None]:
        named = [letters_and_digits(name or "") in self._payers for name in (first, second)]
        is_reversed = named[1] if named[0] != named[1] else self._payee_first
        return (second, first) if is_reversed and not self._by_column else (first, second)
