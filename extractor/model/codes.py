"""The closed vocabularies of the contract. Their order is the order of output."""

from enum import StrEnum


class Kind(StrEnum):
    """What a document is."""

    DECREE = "decree"
    AMENDMENT = "amendment"
    ANNEX = "annex"
    PRICE_LIST = "price_list"
    RULES = "rules"
    OTHER = "other"


class Form(StrEnum):
    """The federal form that a schedule fills in."""

    FINAL_PRICE = "final_price"
    NETWORK = "network"
    SALES_MARKUP = "sales_markup"
    INDIVIDUAL_NETWORK = "individual_network"
    PRICE_LIST = "price_list"
    HOUSEHOLD = "household"
    RETAIL = "retail"


class Contract(StrEnum):
    """Supply (энергоснабжение) includes transmission; purchase and sale (купля-продажа) does not."""

    SUPPLY = "supply"
    PURCHASE_SALE = "purchase_sale"


class Grid(StrEnum):
    """The regional networks, or the federal grid (ЕНЭС) alone."""

    REGIONAL = "regional"
    FEDERAL = "federal"


class Component(StrEnum):
    """A part of the price that a decree can state as a figure."""

    PRICE = "PRICE"
    PRICE_E = "PRICE.E"
    PRICE_M = "PRICE.M"
    SET = "SET"
    SET_S = "SET.S"
    SET_P = "SET.P"
    SN_E = "SN.E"
    SN_E2 = "SN.E2"
    SN_E3 = "SN.E3"
    SN_E4 = "SN.E4"
    SN_M = "SN.M"
    SN_ESO = "SN.ESO"
    S_REK = "S.REK"
    T_SOD_ENES = "T.SOD.ENES"
    SUBSIDY = "SUBSIDY"


class Variable(StrEnum):
    """A part of the price that comes from the market or the contract."""

    SVRCEM = "SVRCEM"
    SVRCE_BR = "SVRCE.BR"
    SVRCE_PLAN = "SVRCE.PLAN"
    SVRCE_PLUS = "SVRCE.PLUS"
    SVRCE_MINUS = "SVRCE.MINUS"
    NEBALANS = "NEBALANS"
    SVRCM = "SVRCM"
    ROZN_GEN = "ROZN.GEN"
    PU = "PU"
    SN_ESO_M = "SN.ESO.M"
    T_POT_ENES = "T.POT.ENES"
    NTPE = "NTPE"
    NEBALANS_RSV = "NEBALANS.RSV"
    UIRP = "UIRP"
    UIRP_M = "UIRP.M"


class Voltage(StrEnum):
    """Voltage level: ГН, ВН-1, ВН, СН-I, СН-II, НН."""

    GN = "GN"
    VN1 = "VN1"
    VN = "VN"
    SN1 = "SN1"
    SN2 = "SN2"
    NN = "NN"


class Group(StrEnum):
    """The consumer groups that have a code."""

    LT_150KW = "lt_150kw"
    FROM_150KW_TO_670KW = "150kw_670kw"
    LT_670KW = "lt_670kw"
    FROM_670KW_TO_10MW = "670kw_10mw"
    GE_10MW = "ge_10mw"
    POPULATION = "population"
    GRID_LOSSES = "grid_losses"


class Unit(StrEnum):
    """Roubles for energy or for a month of capacity."""

    ENERGY = "RUB/MWh"
    CAPACITY = "RUB/MW/month"


class Status(StrEnum):
    """How a value was arrived at."""

    READ = "read"
    RECONCILED = "reconciled"
    UNRESOLVED = "unresolved"
    CORRECTED = "corrected"


class Charge(StrEnum):
    """One rate (ставка) of a price category's final price."""

    ENERGY = "energy"
    DEVIATION_UP = "deviation_up"
    DEVIATION_DOWN = "deviation_down"
    PLAN_IMBALANCE = "plan_imbalance"
    IMBALANCE = "imbalance"
    CAPACITY = "capacity"
    NETWORK_CAPACITY = "network_capacity"


class Zone(StrEnum):
    """A zone of the day (зона суток): night and day, or night, half-peak and peak."""

    NIGHT = "night"
    DAY = "day"
    HALF_PEAK = "half_peak"
    PEAK = "peak"


class Action(StrEnum):
    """What a clause does to another act."""

    REPLACE_ANNEX = "replace_annex"
    REPLACE_ROW = "replace_row"
    REPLACE_FIGURES = "replace_figures"
    REPLACE_WORDS = "replace_words"
    INSERT_WORDS = "insert_words"
    INSERT_ROW = "insert_row"
    INSERT_ANNEX = "insert_annex"
    DELETE = "delete"
    REPEAL = "repeal"
    SUSPEND = "suspend"
    RESUME = "resume"
    UNKNOWN = "unknown"


BRINGS_AN_ANNEX = (Action.REPLACE_ANNEX, Action.INSERT_ANNEX)
BRINGS_ROWS = (Action.REPLACE_ROW, Action.INSERT_ROW)
BRINGS_RATES = (*BRINGS_AN_ANNEX, *BRINGS_ROWS)


class Severity(StrEnum):
    """An error needs a person before the record is used; a warning deserves a look."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


TermName = Component | Variable
"""What a symbol of a formula stands for."""
