"""An annex in the setting of its act: what every form's reader is given."""

from dataclasses import dataclass, field

from extractor.model.finding import Finding
from extractor.parsers.annexes.calendar import Calendar
from extractor.parsers.ledger.claims import Claims
from extractor.patterns import regex
from extractor.russian.companies import find_companies, known_spelling
from extractor.russian.letters import fold

# The company that the supplier buys from is not a supplier.
_BOUGHT_FROM = regex(r"\bу (?:гарантир\w+ поставщик\w+ )?(?:- )?$|зон\w деятельности (?:гарантир\w+ поставщик\w+ )?$")
# «по сетям», «через сети», «по сетям, принадлежащим», «оказываемые».
_OWNS_THE_NETWORKS = regex(
    r"(?:(?:по|через) (?:\w+ )?сет(?:ям|и)(?:,? принадлежащ\w+)?|оказываем\w+|услуг\w+ по передаче .{0,60}\bдля) $"
)
# The words before a company that pays: «для потребителей » or «оплачиваемые филиалом ».
_IS_A_CUSTOMER = regex(r"(?:потребител|покупател|оплачиваем)\w+ (?:\w+ ){0,3}$")


@dataclass
class Annex:
    number: str | None
    title: str
    partial: bool
    act_title: str
    clause: str
    calendar: Calendar
    claims: Claims
    findings: list[Finding] = field(default_factory=list)

    def spelling(self, company: str) -> str:
        return known_spelling(company, suppliers_in(self.act_title))

    def network_owner(self, caption: str) -> str | None:
        """The company of «по сетям ОАО «X»», in the nearest title or clause that has one."""
        for text in (caption, self.title, self.clause, self.act_title):
            companies = list(find_companies(text))
            if len(companies) == 1 and _OWNS_THE_NETWORKS.search(fold(text[: companies[0].start])[-120:]):
                return companies[0].name
        return None

    def sole_company(self, caption: str) -> str | None:
        """The owner of the networks, or else the one company that the nearest title names other than as a customer."""
        for text in (caption, self.title, self.clause, self.act_title):
            if companies := list(find_companies(text)):
                is_customer = _IS_A_CUSTOMER.search(fold(text[: companies[0].start])[-80:])
                return self.network_owner(caption) or (None if companies[1:] or is_customer else companies[0].name)
        return None

    def suppliers(self, caption: str) -> tuple[str, ...]:
        """Named by the table's caption, or else by the annex's title, by its clause, or by the act's title."""
        names = (
            suppliers_in(caption)
            or suppliers_in(self.title)
            or suppliers_in(self.clause)
            or ([] if self.partial else suppliers_in(self.act_title))
        )
        spelt = [self.spelling(name) for name in names]
        return tuple(
            dict.fromkeys(name if spelt.count(name) == 1 else own for name, own in zip(spelt, names, strict=True))
        )


def suppliers_in(text: str) -> list[str]:
    return [
        company.name
        for company in find_companies(text)
        if not _BOUGHT_FROM.search(fold(text[max(0, company.start - 60) : company.start]))
    ]
