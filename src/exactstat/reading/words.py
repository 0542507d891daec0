"""Words that back up what a table's structure says. Patterns match `folded` text."""

import re

_TYPOGRAPHY = (
    {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # full-width forms
    | dict.fromkeys(map(ord, "−‐‑‒–—―﹣"), ord("-"))
    | dict.fromkeys(map(ord, "\u00a0\u2002\u2003\u2007\u2009\u202f\u3000\t\n"), ord(" "))
    | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad\u202a\u202c"))
    | str.maketrans("’ʼ〜∼≦≧⩽⩾٫٬٪￥", "''~~≤≥≤≥.,%¥")
)


def plain(text: str) -> str:
    """Text with ASCII in place of typographic forms. Unlike NFKC, it leaves 12¹ and 1½ alone."""
    return (
        text.strip()
        if text.isascii() and text.isprintable()
        else text.translate(_TYPOGRAPHY).strip()
    )


def folded(text: str) -> str:
    return " ".join(plain(text).lower().split())


def _any_of(words: str, anywhere: str = "") -> re.Pattern[str]:
    """Whole words, or pieces from scripts and compounds that have no spaces."""
    whole = rf"(?<![^\W\d_])(?:{'|'.join(words.split())})(?![^\W\d_])"
    return re.compile("|".join([whole, *anywhere.split()]))


MISSING = re.compile(
    r"n[./]?[ad]\.?|nan|null|none|nil|missing|<na>|\(null\)|\\n|k\.? ?a\.?|s/[do]|unknown|no data"
    r"|not available|#n/a|#nv|#n/d|-+|\.+|…+|\?+|:|\*+|_|欠損|欠測|缺失|不明|不詳"
)
TOTAL = _any_of(
    r"totals? totale[sn]? totaux totaal totalt totais sub-?totals? sum summe suma soma somme summa"
    r" all overall alle tous toutes todos todas ensemble insgesamt zusammen gesamt\w* ogółem razem"
    r" celkem spolu yhteensä i\salt toplam összesen ukupno jumlah всего итого σύνολο 計 计 계",
    r"[合総總小]\s?[計数數] [合总小]\s?[计数] 全体 全年齢 합계 총계 전체 zwischensumme المجموع",
)
UNKNOWN = _any_of(
    r"unknown unspecified undetermined missing others? refused na nan n/a unk"
    r" not\s(?:stated|known|reported|specified|available|given) no\s(?:answer|response|data)"
    r" don't\sknow unbekannt (?:ohne|keine)\sangaben? inconnue?s? non\sdéclarée? desconocid[oa]"
    r" no\s(?:consta|especificad[oa]) ignorad[oa] onbekend okänd неизвестно",
    "不明 不詳 不详 未知 非公表 調査中 無回答 その他 미상",
)
SUMMARY = _any_of(
    r"mean median average avg mode sd std stdev s\.d standard\s(?:deviation|error) variance minimum"
    r" maximum quartile percentile iqr ratio of\swhich darunter davon dont mittelwert"
    r" durchschnitt\w* moyenne? médiane? media média mediana promedio gemiddelde? среднее медиана",
    "平均 中央値 中位 標準偏差 标准差 再掲 평균",
)
# Also names, codes and units, so they mark a summary only beside other signs.
WEAK_SUMMARY = re.compile(r"(?:n|min|max|count|se|sem|var|range|q[13])\.?:?")
FOOTNOTE = re.compile(
    r"[#*†©※]|\(?(?:foot)?notes?\b|sources?\b|quelle|fuente|fonte|anmerkung|資料|出典|出所|\(?注"
)
# Not a spreadsheet's error, such as #DIV/0! or ####, nor a name such as #12.
COMMENT = re.compile(r"#(?![\w/¡¿]+[!?]$|\d+$|#*$)|//|sep=")
INFINITE = re.compile(r"[-+]?(?:inf|infinity|∞)")

FREQUENCY = _any_of(
    r"freq frequency frequencies fréquences? frecuencias? frequ[êe]ncias? frequenza frequentie"
    r" effectifs? частота frekvens tally",
    "häufigkeit haeufigkeit 度数 頻度 频数 頻數 빈도 도수",
)
COUNT = _any_of(
    r"counts? cnt n ni f fi number\sof no\.?\sof num anzahl aantal antal nombre\sde cantidad"
    r" quantidade conteo liczba počet количество occurrences",
    "人数 件数 個数 个数 回数 次数 世帯数",
)
JUST_COUNT = re.compile(r"counts?|cnt|n|anzahl|aantal|antal|人数|件数")
# Things that tables count, and things that they count them by.
TALLIED = _any_of(
    r"people persons respondents responses households families students pupils patients cases"
    r" deaths votes users customers reviews matches games times observations population individuals"
    r" employees workers men women males females personen fälle casos personnes",
    "人口 世帯 患者",
)
TALLIED_BY = _any_of(r"values? rating stars scores? marks? grade size age outcome face number\sof")
COUNTED = re.compile("|".join(p.pattern for p in (FREQUENCY, COUNT, TALLIED)))
MEASURED = _any_of(
    r"weight height length mass yield response pulse temp temperature time pressure speed price"
    r" cost income salary score gewicht größe poids taille peso altura kg cm mm mg",
    "体重 身長 身高",
)
# The sides of a comparison, which head samples.
SIDE = _any_of(
    r"before after pre post pre-?test post-?test baseline control treated placebo left right"
    r" vorher nachher avant après antes después depois",
    "前$ 後$ 后$",
)
FAILURES = _any_of(
    r"failures? fails? failed non-?events? non[-_\s]\w+ not[_\s]\w+ negatives? misses missed losses"
    r" lost incorrect wrong tails survived survivors alive",
    "^no$ ^nein$ ^non$",
)
TRIALS = _any_of("n totals? trials size")
EVERYONE = _any_of(
    "patients subjects participants students people population visitors visits users sessions"
    " impressions attempts shots births sample sampled inspected examined enrolled surveyed sent"
)
PERCENT = _any_of(
    r"percent percentages? per\scent pct perc share proportion prop relative? relativa rel"
    r" pourcentage porcentaje percentual porcentagem percentuale procent доля",
    "% ‰ prozent anteil 割合 構成比 比率 相対 百分 比重 占比 비율 구성비",
)
RELATIVE = re.compile(r"%|percent|relativ|相対")
DERIVED = _any_of(
    r"error moe se ci rates? ratio density taux tasa taxa per\s\d[\d,.\s]*", "率 性比 密度 quote$"
)
CUMULATIVE = _any_of(
    r"cum cf cdf running", "[ck]umul cumsum cumfreq 累積 累計 累计 累积 누적 накоп"
)
IDENTIFIER = re.compile(
    r"(?:.*[ _.])?(?:id|code|index)|id[ _.].*|#|№|n[º°]|(?:s[l.]? ?)?(?:no|nr)\.?|unnamed: \d+"
    r"|(?:row|obs|observation|subject|subj|patient|participant|person|student|case|sample|item|pair"
    r"|plot|site|quadrat|plate|animal|specimen|respondent|employee|child"
    r"|record|trial|run|rep|replicate|serial|proband|paciente|sujeto|sujet|lfd\.?)"
    r"(?:[ _.]*(?:no\.?|nr\.?|number|num|id|#))?|rownames|idx|nummer|.*(?:番号|序号|编号|번호)"
)
ID = _any_of("id")
CALENDAR = re.compile(r"year|yr|month|date|jahr|monat|datum|année|año|ano|anno|年|年度|月|日付|год")
GROUPING = re.compile(
    r"group|grp|treatment|arm|condition|category|sex|gender|gruppe|groupe|grupo|gruppo|群|组|組"
)
LOWER = _any_of(r"lower low lo from start left x?min von ab de desde от", "下限 以上 untergrenze")
UPPER = _any_of(r"upper high hi to end right x?max bis à hasta até до", "上限 未満 obergrenze")
LIMIT = _any_of(r"bins? limit bound edges? breaks? lower upper", "下限 上限 grenze")
CENTRE = _any_of(
    r"mids? mid-?points? cent(?:er|re)s? class\smark marca\sde\sclase ponto\smédio",
    "klassenmitte 階級値 组中值 계급값",
)
WIDTH = re.compile(r"(?:(?:bin|class|interval)[ _.]?)?width|klassenbreite|amplitude?|階級幅|组距")
EDGES = _any_of("edges? breaks?")
UNBOUNDED = _any_of(
    "inf infinity over above more older up under below less open mehr plus más mais",
    r"∞ ^[+<>]$ 以上",
)
BIN = _any_of("bins?", "階級 データ区間")
REST = re.compile(
    r"more|und größer|ou plus\W*|y mayor\W*|mais|altro|meer|older|above|over|higher|次の級|其他|еще"
)
AGE = _any_of(
    "years? yrs? jahre? ans? años? anos? anni jaar år vuotta lat лет", "jährig 歳 才 岁 세"
)
ZERO = re.compile(r"none|zero|nil|no (?!answer|response|data|consta|espec)[a-z]+|keine|aucun|なし")
SCALED = re.compile(r"thousands|millions|in 1[ .,]?000|\('?000s?\)|tausend|milliers|[千万]人")
GROUPED = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+")
BOOLEAN = re.compile(r"true|false|t|f|yes|no|y|n|wahr|falsch|vrai|faux")

_MONTHS = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mär|mrz|mai|okt|dez|fév|avr|juil|aoû|déc"
    "|ene|abr|ago|dic|fev|set|out|mag|giu|ott|mei|maj|янв|фев|апр|ма[йя]|сен|окт"
)
_MONTH = rf"(?:{_MONTHS})[^\W\d]{{0,6}}\.?"
DATE_NUMBER = re.compile(r"4[0-9]{4}")  # a spreadsheet's own number for a recent day
DATE = re.compile(
    rf"(?:\d{{4}}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d\d(?:\d\d)?)(?:[ t].*)?"
    rf"|\d\d?[-./ ]+{_MONTH}(?:[-./ ]+\d+)?|{_MONTH}[-./ ]+\d+(?:, \d+)?"
    r"|(?:\d+[年년] ?)?\d+[月월] ?\d+[日일]|\d{4}年\d+月"
)


def says(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.search(folded(text)) is not None


def is_just(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.fullmatch(folded(text)) is not None
