"""The invented act around a table."""

from dataclasses import dataclass

REGIONS = {
    "RU-KHA": "Хабаровского края",
    "RU-KO": "Республики Коми",
    "RU-KGD": "Калининградской области",
    "RU-YEV": "Еврейской автономной области",
    "RU-TVE": "Тверской области",
    "RU-UD": "Удмуртской Республики",
}
COMPANIES = ("ООО «Примерэнергосбыт»", "АО «Образец-Энерго»", "ПАО «Условные сети»", "МУП «Пробная электросеть»")


@dataclass
class Act:
    region: str = "RU-TVE"
    year: int = 2025
    number: str = "71/4"

    @classmethod
    def random(cls, rng):
        return cls(rng.choice(list(REGIONS)), rng.randint(2013, 2027), f"{rng.randint(1, 99)}/{rng.randint(1, 20)}")

    def top(self, subject):
        """The heading, the clauses and the reference of annex 1."""
        return [
            f"КОМИТЕТ ПО ЦЕНАМ И ТАРИФАМ {REGIONS[self.region].upper()}",
            "ПОСТАНОВЛЕНИЕ",
            f"от 19 декабря {self.year - 1} года № {self.number}",
            f"Об установлении {subject}",
            "Руководствуясь Федеральным законом от 26.03.2003 № 35-ФЗ, комитет постановляет:",
            "1. Установить тарифы, приведенные в приложении № 1.",
            f"2. Настоящее постановление вступает в силу с 1 января {self.year} года.",
            "Председатель комитета",
            "Приложение № 1",
            f"к постановлению комитета от 19.12.{self.year - 1} № {self.number}",
        ]
