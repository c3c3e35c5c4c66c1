"""The schedule that a figure belongs to: one for each form, company or pair, and treatment of VAT."""

from functools import cached_property

from extractor.model.codes import Form
from extractor.model.forms.rules import FormRules, Parties
from extractor.model.reading import Draft
from extractor.model.record import Schedule
from extractor.parsers.annexes.annex import Annex
from extractor.parsers.tables.parties import Roles
from extractor.parsers.tables.table import RateTable
from extractor.parsers.vocabulary.facets import Facets
from extractor.parsers.vocabulary.vat import vat_included
from extractor.russian.letters import letters_and_digits

CompanyPair = tuple[str | None, str | None]
DraftKey = tuple[Form, str, str, bool | None]


def _is_for_households(facets: Facets) -> bool:
    return facets.household is not None


class TableDrafts:
    """Tables of one annex that agree in form, companies and VAT fill one draft."""

    def __init__(self, table: RateTable, annex: Annex, drafts: dict[DraftKey, Draft]) -> None:
        self._table, self._annex, self._drafts = table, annex, drafts
        self.roles = Roles(table.texts, by_column=table.rows[0].walked.by_role)
        self._said = {(_is_for_households(one), one.vat) for one in table.rate_facets() if one.vat is not None}
        self._known: dict[object, Draft] = {}

    def draft(self, own: Facets) -> Draft:
        form = self._table.form_for(own)
        said = form.code, own.party, own.counterparty, own.vat, _is_for_households(own)
        if said not in self._known:
            self._known[said] = self._draft(own, form)
        return self._known[said]

    def _draft(self, own: Facets, form: FormRules) -> Draft:
        first, second = self._companies(own, form)
        vat = self._vat(own, form)
        whose = form.code, letters_and_digits(first or ""), letters_and_digits(second or "")
        # A table that says nothing of VAT goes on with the one before it.
        keys = [key for other in (None, False, True) if (key := (*whose, other)) in self._drafts]
        earlier = keys if vat is None or (*whose, None) in self._drafts else []
        earlier = [key for key in self._drafts if key in earlier] if len(earlier) > 1 else earlier
        key = earlier[-1] if earlier and not self._said else (*whose, vat)
        if key not in self._drafts:
            is_pair = form.parties is Parties.PAIR
            others = self._annex.suppliers("") if form.parties is Parties.SUPPLIERS and not first else ()
            schedule = Schedule(
                annex=self._annex.number,
                form=form.code,
                title=self._annex.title or None,
                grid=form.grid,
                suppliers=(first,) if first and not is_pair else others,
                payer=first if is_pair else None,
                payee=second,
                vat_included=vat,
                partial=self._annex.partial,
            )
            self._drafts[key] = Draft(schedule, term=self._annex.calendar.printed_term)
        return self._drafts[key]

    def _vat(self, own: Facets, form: FormRules) -> bool | None:
        """A section that does not say follows the like sections. That households pay VAT says nothing of businesses."""
        alike = {vat for is_household, vat in self._said if is_household == _is_for_households(own)}
        if own.vat is not None or len(alike) == 1:
            return alike.pop() if own.vat is None else own.vat
        is_alone = not self._said or (self._said == {(False, False)} and not form.includes_vat)
        said = self._vat_in_texts if is_alone else self._table.caption.vat
        return True if said is None and form.includes_vat else said

    @cached_property
    def _vat_in_texts(self) -> bool | None:
        return vat_included(self._table.texts)

    def _companies(self, own: Facets, form: FormRules) -> CompanyPair:
        caption = self._table.caption
        if form.parties is Parties.REGION:
            name = own.party or self._annex.network_owner(" ".join(title.text for title in self._table.titles[-1:]))
            return name and self._annex.spelling(name), None
        if form.parties is Parties.SUPPLIERS:
            name = own.party or (None if caption.counterparty else caption.party)
            return name and self._annex.spelling(name), None
        if own.party and not own.counterparty and caption.party and not caption.counterparty:
            return caption.party, own.party  # The title names who pays, and the rows who is paid.
        facets = own.over(caption)
        if facets.counterparty is None:
            return None, facets.party or self._annex.sole_company("")
        return self.roles.payer_first(facets.party, facets.counterparty)
