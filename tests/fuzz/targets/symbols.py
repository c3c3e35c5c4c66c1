"""The LaTeX symbols of the final-price form."""

from extractor.parsers.final_price.roles import role_of
from extractor.parsers.final_price.symbols import wording_of
from tests.fuzz.feeding import as_bytes, as_text


def seeds():
    return [
        as_bytes(r"$Ц_{j}^{\text{СЕТ,П}}$"),
        as_bytes(r"менее 670 кВт $\Pi_{j,m}^{\text{КРЦЭМ}} = \Pi_m^{СВРЦЭ+} + T_{пот\_ЕНЭС} \times НТПЭ <1>$"),
    ]


def feed(data):
    return role_of(wording_of(as_text(data)))


def check_seeds(roles):
    assert roles[0].symbol == "SET.P"
