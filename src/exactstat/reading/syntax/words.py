"""The reader's vocabulary: every word that it knows, by concept and language.

Words only back up what a table's structure says. An entry is a regular expression for `folded`
text, and "de:" marks the language of those that follow. An entry matches whole words, except in
scripts that have no spaces.
"""

import re
import unicodedata
from functools import cached_property, lru_cache

from exactstat.records import words as levels

_LONGEST_COMPARED = 400
_TYPOGRAPHY = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys(map(ord, "−‐‑‒–—―﹣"), ord("-"))
    | dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\t\n"), ord(" "))
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad\u202a\u202c"))
    | str.maketrans("’ʼ〜∼≦≧⩽⩾٫٬٪￥", "''~~≤≥≤≥.,%¥")
)
# Not between two letters of a script that has spaces. A wide class is slow to compile.
_EDGE = r"(?!.(?<=[^\W\d_]{2})(?<=[\0-\u052f\u0621-\u064a\u1e00-\u1fff]{2}))"


def plain(text: str) -> str:
    """Text with ASCII in place of typographic forms. Unlike NFKC, it leaves 12¹ and 1½ alone."""
    return unicodedata.normalize("NFC", text).translate(_TYPOGRAPHY).strip()


def folded(text: str) -> str:
    """The start of a text, plain, in lower case and with single spaces."""
    return _folded(text[:_LONGEST_COMPARED])


@lru_cache(4096)
def _folded(text: str) -> str:
    return " ".join(plain(text).lower().split())


def spaced(heading: str) -> str:
    """With the words of "sampleSize" apart, but not the letters of "LoD"."""
    return re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[a-z])(?=[A-Z][a-z]{2})", " ", heading)


class Words:
    """The ways to say one thing."""

    def __init__(self, *entries: "str | Words") -> None:
        listed = " ".join(e.source if isinstance(e, Words) else e for e in entries).split()
        self.source: str = "|".join(each for each in listed if not re.fullmatch("[a-z]{2}:", each))

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        return re.compile(f"{_EDGE}(?:{self.source}){_EDGE}")

    def within(self, text: str) -> bool:
        return self.pattern.search(folded(text)) is not None

    def found(self, text: str) -> str:
        return match[0] if (match := self.pattern.search(folded(text))) else ""

    def starts(self, text: str) -> bool:
        return self.pattern.match(folded(text)) is not None

    def fills(self, text: str) -> bool:
        return self.pattern.fullmatch(folded(text)) is not None


# Cells.
MISSING = Words(
    *map(re.escape, levels.MISSING),
    r"""-+ \.+ …+ \?+ : \*+ _ \(null\) \\n #nv #n/d
    en: n[./]?[ad]\.? none nil missing unknown no\sdata not\savailable
    de: k\.?\s?a\.?  es: s/[do]  ja: 欠損 欠測 不明 不詳  zh: 缺失""",
)
NIL = Words(r"-+ \.+")
MAYBE_UNDETECTED = Words(r"n[./]?d\.?")
UNDETECTED = Words(r"""en: b[dq]l bl[dq] blo[dq] not\sdetected non-?detect(?:ed)? undetect\w+
    below\s(?:the\s)?(?:l?lo[dq]|detection(?:\slimit)?|limit\sof\s\w+)
    de: n\.\s?n\.  ja: 不検出  zh: 未检出""")
BELOW_MARK = Words(UNDETECTED, r"<\W?[a-z]+  en: less\sthan")  # in a column of REMARKS
BELOW_CODE = Words(MAYBE_UNDETECTED, r"u[ijqy]?(?:\*|\s\w)? lt")  # in a column headed QUALIFIER
EXACT_CODE = Words("= en: b e i j eq detect(?:ed)?")  # laboratories' marks of a measured value
NEAR_LIMIT = Words(
    BELOW_MARK, BELOW_CODE, r"[<>≤≥] \+$  en: less greater more gt trace tntc undetermined"
)
DETECTION_LIMIT = Words(r"en: [lu]?lo[dqr] [mp]?[dqr]l  de: bg nwg  fr: l[dq]")
ROUGHLY = Words(r"[<>~≈≤≥]  en: about approx\.? ca\.? circa")
INFINITE = Words(r"[-+]?(?:inf|infinity|∞)")
YES = Words(*(yes for yes, _ in levels.ANSWERS), "en: t success")
BOOLEAN = Words(*map(" ".join, levels.PLAIN_ANSWERS), "en: t f")
_MONTHS = Words("""en: jan feb mar apr may jun jul aug sep oct nov dec  de: mär mrz mai okt dez
    fr: fév avr juil aoû déc  es: ene abr ago dic  pt: fev set out  it: mag giu ott  nl: mei
    sv: maj  ru: янв фев апр ма[йя] сен окт""")
_MONTH = rf"(?:{_MONTHS.source})[^\W\d]{{0,6}}\.?"
DATE = Words(rf"""(?:\d{{4}}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d\d(?:\d\d)?)(?:[\st].*)?
    \d\d?(?:[-./\s]|de\s)+{_MONTH}(?:(?:[-./\s]|de\s)+\d+)? {_MONTH}[-./\s]+\d+(?:,\s\d+)?
    ja: (?:\d+[年년]\s?)?\d+[月월]\s?\d+[日일] \d{{4}}年\d+月""")
DATE_NUMBER = Words(r"4[0-9]{4}")  # a spreadsheet's own number for a recent day
YEAR = Words(r"(?:19|20)\d\d年?")

# Labels of rows.
TOTAL = Words(r"""en: totals? sub-?totals? sum all overall both\ssexes
    de: \w*summe alle insgesamt zusammen gesamt\w*  fr: totaux somme tous toutes ensemble
    es: totale[sn]? suma todos todas  pt: totais soma  nl: totaal  sv: totalt summa  da: i\salt
    fi: yhteensä  pl: ogółem razem  cs: celkem  sk: spolu  hu: összesen  hr: ukupno  tr: toplam
    id: jumlah  ru: всего итого  el: σύνολο  ar: \w*المجموع\w*  ko: \b계\b 합계 총계 전체
    ja: \b計\b [合総總小]\s?[計数數] 全体 全年齢  zh: \b计\b [合总小]\s?[计数]""")
SUMMARY = Words(r"""en: mean median average avg mode sd std stdev s\.d standard\s(?:deviation|error)
    ^(?:lo[dqr]|mdl|pql)$ guideline (?:detection|reporting)\slimits?
    variance minimum maximum quartile percentile iqr ratio of\swhich
    de: darunter davon mittelwert durchschnitt\w*  fr: dont moyenne? médiane?
    es: media mediana promedio  pt: média  nl: gemiddelde?  ru: среднее медиана
    ja: 平均 中央値 中位 標準偏差 再掲  zh: 标准差  ko: 평균""")
# These are never the name of a record or a group, as "All" and "Average" can be.
SURE_SUMMARY = Words(r"""en: (?:.+\s|sub-?)?totals?:? (?:.+\s)?mean:? median:?
    (?:lo[dqr]|mdl|pql|guideline(?:\svalue)?|(?:detection|reporting)\slimits?):?
    de: (?:summe|insgesamt|mittelwert):?  ru: итого:?  ja: .*(?:[合小総][計计]|平均値?)""")
WEAK_SUMMARY = Words(r"""en: (?:n|min|max|count|se|sem|var|range|q[13]|ave|geomean)[.:=\s]*
    p-?value \W*(?:cv|rsd)\W* st\W*dev\W* \d\d\W*ci""")
NAME_LIKE_SUMMARY = Words(r"^(?:all|alle|tous|todos|media|mode)\s \s(?:media|mode)$")
OTHER = Words("en: others?  ja: その他")
UNKNOWN = Words(
    OTHER,
    r"""en: unknown unspecified undetermined missing refused system na nan n/a unk
    not\s(?:stated|known|reported|specified|available|given) no\s(?:answer|response|data)
    don't\sknow prefer\snot  de: unbekannt (?:ohne|keine)\sangaben?  fr: inconnue?s? non\sdéclarée?
    es: desconocid[oa] no\s(?:consta|especificad[oa])  pt: ignorad[oa]  nl: onbekend  sv: okänd
    ru: неизвестно  ja: 不明 不詳 非公表 調査中 無回答  zh: 不详 未知  ko: 미상""",
)
ZERO = Words(r"""en: none zero nil negative (?:no|did\snot)\s[a-z\s]+ (?:never|non-)[a-z\s]*
    de: keine  fr: aucun  ja: なし""")
REST = Words(r"""en: more older above over higher  de: und\sgrößer  fr: ou\splus\W*
    es: y\smayor\W*  pt: mais  it: altro  nl: meer  ru: еще  ja: 次の級  zh: 其他""")
FOOTNOTE = Words(r"""[*†©※] #(?!\S+[!?]$)  en: \(?(?:foot)?notes? sources?
    de: quellen? anmerkung\w*  es: fuentes?  pt: fontes?  ja: 資料 出典 出所 \(?注""")
SCALED = Words(r"""en: thousands millions in\s1[\s.,]?000 \('?000s?\)  de: tausend\w*
    fr: milliers  ja: [千万]人""")

# Headings of counts.
FREQUENCY = Words(r"""en: freq frequency frequencies tally  de: \w*h(?:ä|ae)ufigkeit\w*
    fr: fréquences? effectifs?  es: frecuencias?  pt: frequ[êe]ncias?  it: frequenza
    nl: frequentie  sv: frekvens  id: frekuensi
    ru: частота  ja: 度数 頻度  zh: 频数 頻數  ko: 빈도 도수""")
JUST_COUNT = Words("en: counts? cnt n  de: anzahl  nl: aantal  sv: antal  ja: 人数 件数")
COUNT = Words(
    FREQUENCY,
    JUST_COUNT,
    r"""en: ni f fi number\sof no\.?\sof num occurrences
    fr: nombre\sde  es: cantidad conteo  pt: quantidade  pl: liczba  cs: počet  ru: количество
    ja: 個数 回数 世帯数  zh: 个数 次数""",
)
# Things that tables count, and things that they count them by.
TALLIED = Words("""en: people persons respondents responses households families students pupils
    patients cases deaths votes users customers reviews matches games times observations population
    isolates sera homes batches
    individuals employees workers men women males females  de: personen fälle  es: casos
    fr: personnes  ja: 人口 世帯 患者""")
TALLIED_BY = Words(
    r"en: values? rating stars scores? marks? grade size age outcome face number\sof"
)
# Such a count may be a measurement, as that of platelets is.
COUNT_OF = Words(r"^(?!total|row|observed)\w+[\s_]counts?$")
COUNTED = Words(COUNT, TALLIED)
HERTZ = Words("[kmg]?hz")
PERCENT = Words(r"""% ‰  en: percent percentages? per\scent pct perc share proportion prop rel
    relative?  de: \w*(?:prozent|anteil)\w*  fr: pourcentage  es: porcentaje relativa
    pt: percentual porcentagem  it: percentuale  nl: procent  ru: доля
    ja: 割合 構成比 比率 相対  zh: 百分 比重 占比  ko: 비율 구성비""")
RATE = Words(
    SUMMARY,
    r"""en: error moe se ci rates? incidence prevalence dollars euros density
    per\s\d[\d,.\s]*  de: \w*quote$
    fr: taux  es: tasa  pt: taxa  ja: 率 性比 密度""",
)
FIGURES = Words(SUMMARY, TOTAL, f"^(?:{PERCENT.source})")  # they label no bin and no record
CUMULATIVE = Words(r"""en: cum cf cdf running \w*[ck]umul\w* cumsum cumfreq  ru: накоп\w*
    ja: 累積 累計  zh: 累计 累积  ko: 누적""")

# Headings of samples and of records.
MEASURED = Words("""en: weight height length mass yield response pulse temp temperature time
    pressure speed price cost income salary score kg cm mm mg  de: gewicht größe
    fr: poids taille  es: peso altura  ja: 体重 身長  zh: 身高""")
SIDE = Words("""en: before after pre post pre-?test post-?test baseline control treated placebo left
    right  de: vorher nachher  fr: avant après  es: antes después  pt: depois
    ja: 前$ 後$  zh: 后$""")
UNIT = Words(r"[(\[].*[)\]] [kmcµμ]?[gmls](?:/\w+)? °?[cf] [-%$€£] pp[mb] mmhg min years? days?")
QUALIFIER = Words("en: q qual qualifiers? q?flags?")
REMARKS = Words(QUALIFIER, r"en: remarks? comments? notes? result\w*condition\w*")
TRAILING = Words("en: q qual qualifiers?")  # these follow their numbers
OF_LIMITS = Words(rf"(?<!/)(?:{DETECTION_LIMIT.source})  en: limit")  # but not µg/dl
ABOUT_RESULTS = Words(OF_LIMITS, "en: uncertainty error dilution df")
CENSORED = Words(
    UNDETECTED,
    r"""<lo[dq]  en: \w*cens?$ censor\w* ^(?:non)?detect(?:ed|s)?
    below.lo[dq]""",
)
CYCLES = Words("c[tq]")  # of a PCR, where nothing is detected above the limit
GLOSS = Words(r"""en: very poor fair good excellent (?:dis)?agree (?:dis|un)?satisfied none mild
    moderate severe never rarely often always low high worst best
    de: sehr gut  fr: très  es: muy""")
ID = Words("id bib mrn")
REPLICATE = Words(r"en: (?:rep|replicate|trial|run|reading|well)[\s_.#]*\d\d?")
SPREAD = Words("en: sd se sem std stdev")
INDEX = Words("i j  en: rank place")
IDENTIFIER = Words(
    r"""# № n[º°] (?:sl?\.?\s?)?(?:no|nr)\.? s/n lp\.? bib mrn
    unnamed:\s\d+ rownames idx
    en: (?:.*[\s_.])?(?:id|code|index) id[\s_.].*  de: nummer  ja: .*(?:番号|序号|编号|번호)""",
    "(?:{})(?:[\\s_.]*(?:no\\.?|nr\\.?|number|num|id|#))?".format(
        Words(r"""
    en: row obs observation subject subj patient participant person student case sample item pair
    plot site quadrat plate animal specimen respondent employee child record trial run rep
    replicate serial mouse rat dog bird plant tree
    de: proband lfd\.?  es: paciente sujeto  fr: sujet""").source
    ),
)
CALENDAR = Words(r"""en: year yr month (?!candi)\w*\s?date datetime timestamp
    de: jahr monat datum  fr: année  es: año  pt: ano
    it: anno  ru: год  ja: 年 年度 月 日付""")
GROUPING = Words("""en: group grp treatment arm condition category sex gender  de: gruppe
    fr: groupe  es: grupo  it: gruppo  ja: 群 組  zh: 组""")

# Headings of batches.
SUCCESSES = Words(
    YES,
    r"""en: success\w* events? cases? positives? hits? wins? won correct right heads pass\w* made
    ill sick infected cured survived alive dead died deaths numerator responders
    de: positiv fälle  fr: cas  es: casos  zh: 阳性""",
)
FAILURES = Words(r"""en: failures? fails? failed non-?\w+ not\s\w+ negatives? neg f[pn] misses
    missed losses lost incorrect wrong tails survived survivors alive absent without n?controls
    ^(?:well|healthy|control|ctrl|no)$  de: ^nein$ kontrollen gesund  fr: ^non$ témoins
    es: controles  ja: 陰性  zh: 阴性""")
DIED = Words("en: died dead deaths")  # the failures of "survived"
DENIAL = Words("en: non not no un in without  de: nicht")  # before a word, or as its start
OPPOSITES = Words("""en: males?/females? men/women boys/girls good/bad ref/alt
    resistant/susceptible resistant/sensitive""")
Y = Words("en: y yes p")  # beside these, "N" is no total
TRIALS = Words(r"en: n tot(?=[\W_]) totals? trials size out\sof denom\w*")
DIAGNOSES = ("tp", "fp", "fn", "tn")  # in the order of a table's cells
SIZE_LETTERS = Words("^n[a-z]$")
EVERYONE = Words(r"""en: patients subjects participants students people population visitors visits
    users sessions impressions attempts shots births samples? sampled inspected examined enrolled
    surveyed screened tested sent tests? applications applicants exposed treated randomi[sz]ed seeds
    admissions discharges deliveries procedures operations isolates donors contacts respondents
    eligible invited followed questions sown eggs den denominator at\s?(?:risk|bats)
    de: patienten versuche testungen  es: pacientes""")
WHOLE = Words(TRIALS, TOTAL, EVERYONE)
EXPOSURE = Words(r"""en: (?:person|patient)?(?:year|month|week|day|hour|minute)s? \w*time pyr?s?
    pop population at[\s_-]?risk area volume miles km
    de: (?!stage)\w*(?:jahre|tage|stunden) einwohner
    fr: années jours  es: años días población  ja: 人年 人口""")
DOSE = Words("""en: dose dosage logdose conc concentration dilution temp temperature load day age
    ppm  de: dosis""")

# Headings of bins.
LOWER = Words("""en: lower low lo from start left x?min  de: von ab untergrenze  es: de desde
    ru: от  ja: 下限 以上""")
UPPER = Words("""en: upper high hi to end right x?max  de: bis obergrenze  fr: à  es: hasta
    pt: até  ru: до  ja: 上限 未満""")
BIN = Words("en: bins? buckets?  ja: 階級 データ区間")
EDGES = Words("en: edges? breaks?")
LIMIT = Words(EDGES, r"en: bins? limit bound lower upper  de: \w*grenze\w*  ja: 下限 上限")
OF_AGES = Words("""en: ages?  de: alter  fr: âge  es: edad  pt: idade  it: età  nl: leeftijd
    da: alder  sv: ålder  fi: ikä  pl: wiek  ru: возраст  ja: 年齢  zh: 年龄  ko: 연령""")
SITE = Words("en: cent(?:er|re)")
CENTRE = Words(r"""en: mids?(?![-.\s][a-z]{4}) mid[-.\s]?(?:point|value)s? cent(?:er|re)s?
    class\smark  de: klassenmitte\w*
    es: marca\sde\sclase  pt: ponto\smédio  ja: 階級値  zh: 组中值  ko: 계급값""")
WIDTH = Words(r"""en: (?:(?:bin|class|interval)[\s_.]?)?width \w*span  de: klassenbreite
    fr: amplitude?  ja: 階級幅  zh: 组距""")

# Inside the label of a bin.
UNDER = Words("ja: 未満  zh: 未滿  ko: 미만")  # these follow the number, and leave it out
BELOW = Words(
    UNDER,
    """<(?!=)  en: under below less fewer younger lower lt before earlier
    de: unter weniger jünger früher  fr: moins avant  es: menos menor(?:es)?  it: meno
    nl: onder minder jonger  sv: mindre yngre  pl: poniżej mniej  ru: менее меньше моложе младше
    zh: 不满 不足 小于 低于""",
)
OR_LESS = Words("ja: 以下 以内 まで  ko: 이하")  # these follow the number, and take it in
AT_MOST = Words(
    OR_LESS,
    r"""≤ <= =< ^[-~]$  en: up\s?to to at\smost le  de: bis  fr: jusqu'à
    es: hasta  pt: até  it: fino  nl: tot  pl: do  ru: до""",
)
OVER = Words("ja: 超  ko: 초과")
ABOVE = Words(
    OVER,
    r""">(?!=)  en: over above more greater older higher longer up(?!\s?to) plus gt
    after later  de: über mehr älter später  fr: après  es: más mas mayor(?:es)?  pt: mais
    it: più oltre  nl: meer ouder boven  sv: äldre  nb: eldre  pl: powyżej więcej
    ru: более больше старше свыше  zh: 大于 高于""",
)
AT_LEAST = Words(r"""≥ >= => \+  en: at\sleast from ge  de: ab  fr: partir  es: desde  nl: vanaf
    ru: от  ja: 以上  ko: 이상""")
UNBOUNDED = Words(INFINITE, BELOW, ABOVE, AT_LEAST, "en: open")
NOT = Words("en: not?")
EQUAL = Words(r"en: equal\w*")
ONE = Words(r"(?:one|un|um|eine[mn]?)(?=\s(?:year|an|año|anno|ano|jahr)\b) (?<=under\s)one$")
NO_RANGE = Words(r"[,;:/x×±]? \+/?-  en: of out\sof")
DECADE = Words(r"en: '?s  ja: [歳才]?[代台]  ko: 대")
EARLY, LATE = Words("ja: 前半"), Words("ja: 後半")
AGE = Words(r"""en: years? yrs?  de: jahre? \w*jährig\w*  fr: ans?  es: años?  pt: anos?  it: anni
    nl: jaar  sv: år  fi: vuotta  pl: lat  ru: лет  ja: 歳 才  zh: 岁  ko: 세""")
BIN_UNITS = (
    AGE,
    Words("en: months?  de: monate?  fr: mois  es: meses  ja: [かヶ个]月"),
    Words("en: weeks?  de: wochen?"),
    Words("en: days?  de: tage?  fr: jours?  es: días?"),
    *map(Words, ("hours? hrs?", "min(?:ute)?s?", "sec(?:ond)?s?", "kg", "g", "km", "cm", "mm")),
)
# Words for powers of ten, longest first. Before 米 or 克 they are part of a unit.
POWERS = {
    7: Words("ja: 千万"),
    6: Words(r"en: million\w* mn  de: mio  ja: 百万"),
    3: Words("en: k thousands?  de: tsd  ja: 千(?![米克])  ko: 천"),
    4: Words("ja: [万萬](?![米克])  ko: 만"),
    5: Words("en: lakhs?"),
    8: Words("ja: 億  zh: 亿  ko: 억"),
    9: Words("en: bn billions?"),
}
