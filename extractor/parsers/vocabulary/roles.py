"""The words that say which company of a pair pays."""

from extractor.patterns import regex

PAYS = regex(
    r"плательщик|заказчик|оплачивающ|(?:получател|потребител)\w+ услуг", needs=("плат", "заказчик", "оплач", " услуг")
)
IS_PAID = regex(
    r"получател\w+\b(?! услуг)|исполнител|организаци\w+,? оказывающ", needs=("получател", "исполнител", "оказывающ")
)
