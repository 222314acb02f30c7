"""The units that weights come in, and how they convert."""

import re
from collections.abc import Collection
from fractions import Fraction

HOURS_A_DAY, DAYS_A_WEEK = 8, 5
_SPELLINGS = {
    "milliseconds": "ms msec millisecond",
    "seconds": "s sec secs second sek sekunde sekunden seg segundo segundos seconde secondes secondi сек 秒",
    "minutes": """min mins mn minute minuten minuto minutos minuti minuut minut minuta minuty
        minuter minuuttia perc хв λεπτό λεπτά menit phút dakika dk
        мин минута минуты минут 分 分钟 분""",
    "hours": """h hr hrs hour ehr ehrs std stunde stunden hora horas heure heures ora ore u uur
        uren godz godzina godziny godzin saat sa tim timme timmar timer tunti tuntia hod
        ώρα ώρες jam giờ hodina hodiny
        hodin óra ч час часа часов 小时 工时 時間 시간""",
    "days": """d dy dys day eday edays workday workdays tag tage tagen tg arbeitstag arbeitstage
        día días dia dias j jr jrs jour jours giorno giorni gg dag dagen dagar dage dager
        dzień dni dn gün päivä päivää den dny dní dnů nap zi zile д дн день дня дней дні
        днів dan dana deň ден дни diena dienas dienos dienų päev päeva ημέρα ημέρες hari ngày يوم أيام
        personentag personentage 天 日 工作日 个工作日 일""",
    "weeks": """w wk wks week ewk ewks woche wochen wo sem sems semana semanas semaine semaines
        sm settimana settimane sett weken tydz tydzień tygodnie tygodni tyg hafta hf minggu vecka veckor uge
        uger uke uker viikko viikkoa týden týdny týdnů hét нед неделя недели недель 周 週 週間
        주""",
    "months": """mo mos mon mons mth mths month monat monate mes mês meses mois mese mesi maand
        maanden miesiąc miesiące miesięcy ay månad månader мес месяц месяца месяцев 月 个月
        か月 개월""",
    "years": """y yr yrs year jahr jahre año años ano anos an ans anno anni jaar rok lata lat yıl
        года лет 年""",
    "milligrams": "mg",
    "grams": "gram gramm gr г",
    "kilograms": "kg kgs kilo kilos kilogram кг",
    "tonnes": "tonne tonnen",
    "bytes": "byte",
    **{f"{prefix}B": f"{prefix}b".lower() for prefix in ("k", "M", "G", "T", "Ki", "Mi", "Gi")},
    "millimetres": "mm",
    "centimetres": "cm",
    "metres": "metre meter meters",
    "kilometres": "km",
    "points": "pt pts point sp punkt punkte punto puntos",
    "€": "eur euro euros",
    "$": "usd us$",
    "£": "gbp",
    "¥": "",
    "₹": "",
}
_UNITS = {
    spelling.casefold(): unit for unit, text in _SPELLINGS.items() for spelling in [unit, *text.split()]
}
# A letter means the unit that goes with the others in its file.
_LETTERS: dict[str, dict[str, tuple[str, ...]]] = {
    "m": {"minutes": ("hours", "seconds"), "metres": ("kilometres", "centimetres", "millimetres")},
    "год": {"hours": ("minutes", "hours", "days"), "years": ("months", "years")},
    "b": {"bytes": ("kB", "MB", "KiB", "MiB")},
    "t": {"days": ("hours", "weeks"), "tonnes": ("kilograms",)},
    "g": {"days": ("hours", "weeks", "seconds"), "grams": ("kilograms", "milligrams")},
    "time": {"hours": ("hours",)},  # Danish and Norwegian
    "seconds": {"weeks": ("g",)},  # beside the g of giorni, an s is settimane
}
_MASSES: dict[str, Fraction | int] = {"milligrams": 1, "grams": 10**3, "kilograms": 10**6, "tonnes": 10**9}
_LENGTHS: dict[str, Fraction | int] = {
    "millimetres": 1,
    "centimetres": 10,
    "metres": 10**3,
    "kilometres": 10**6,
}
_BYTES: dict[str, Fraction | int] = {"bytes": 1, "kB": 10**3, "MB": 10**6, "GB": 10**9, "TB": 10**12}
_BYTES |= {"KiB": 2**10, "MiB": 2**20, "GiB": 2**30}
_MONEY: list[dict[str, Fraction | int]] = [{c: 1, f"{c} k": 10**3, f"{c} m": 10**6} for c in "$€£"]
_QUALIFIER = re.compile(
    r"^(working|work|business|calendar|elapsed|story|man|person|рабоч\w+)[ -]"
    r"| (ouvr|écoul|út[ei]|hábil|labor|lavor|roboc)\w+$"
)


def unit_named(word: str) -> str:
    """The usual name of a unit that we know, or else the word itself."""
    word = word.casefold().replace("(s)", "").strip(". ")
    return _UNITS.get(_QUALIFIER.sub("", word), word)


def is_known(unit: str) -> bool:
    return unit in _SPELLINGS


def same_units(units: Collection[str]) -> dict[str, str]:
    """One name for each unit: a plural goes with its singular, and a letter with its company.

    >>> same_units(["sacco", "sacchi", "m", "hours"])
    {'sacco': 'sacco', 'sacchi': 'sacco', 'm': 'minutes', 'hours': 'hours'}
    """
    first = next((unit for unit in units if not is_known(unit)), "")
    names = {}
    for unit in units:
        meanings = [name for name, company in _LETTERS.get(unit, {}).items() if set(company) & set(units)]
        stem = sum(unit.startswith(first[: size + 1]) for size in range(len(first)))
        shorter, longer = sorted((len(first), len(unit)))
        is_plural = not is_known(unit) and stem >= max(3, shorter - 1, longer - 3)
        is_plural = is_plural or unit.removesuffix("s") == first.removesuffix("s")
        names[unit] = meanings[0] if meanings else first if is_plural else unit
    return names


def sizes(
    units: Collection[str],
    hours_a_day: Fraction | int = HOURS_A_DAY,
    days_a_week: Fraction | int = DAYS_A_WEEK,
) -> dict[str, Fraction] | None:
    """The size of each unit on a common scale, or None if they measure different things."""
    day = 3600 * hours_a_day
    week = day * days_a_week
    times: dict[str, Fraction | int] = {
        "milliseconds": Fraction(1, 1000),
        "seconds": 1,
        "minutes": 60,
        "hours": 3600,
        "days": day,
    }
    times |= {"weeks": week, "months": 4 * week, "years": 48 * week}
    for scale in (times, _MASSES, _LENGTHS, _BYTES, *_MONEY):
        if all(unit in scale for unit in units):
            return {unit: Fraction(scale[unit]) for unit in units}
    return None
