from math import inf

import pytest

from exactstat import InputError
from exactstat.quantiles.data import Frequencies, Histogram
from exactstat.reading.cells import read_cells
from exactstat.reading.interface import read_groups
from exactstat.reading.messages import AmbiguousInput

AGES = Histogram([0, 5, 10, inf], [12, 30, 8])
OTHERS = Histogram([0, 5, 10, inf], [7, 9, 20])
CLOSED = Histogram([0, 5, 10, 15], [12, 30, 8])
UNDER = Histogram([-inf, 5, 10, inf], [12, 30, 8])
GOALS = Frequencies([0, 1, 2, 3], [12, 30, 8, 2])

# "|" stands for the end of a line.
TABLES = {
    "plain": ("age,n|0-4,12|5-9,30|10+,8", {"n": AGES}),
    "no headings": ("0-4,12|5-9,30|10+,8", {"Column 2": AGES}),
    "descending": ("age,n|10+,8|5-9,30|0-4,12", {"n": AGES}),
    "sorted as text": ("age,n|0-4,12|10-14,8|5-9,30", {"n": CLOSED}),
    "counts first": ("n,age|12,0-4|30,5-9|8,10+", {"n": AGES}),
    "pyramid": ("M,age,F|12,0-4,7|30,5-9,9|8,10+,20", {"M": AGES, "F": OTHERS}),
    "spaces": ("age n|0-4 12|5-9 30|10+ 8", {"n": AGES}),
    "worded, spaces": (
        "Age group People|Under 5 12|5 to 9 30|10 and over 8|Total 50",
        {"People": UNDER},
    ),
    "spaced dashes": ("0 - 4 12 7|5 - 9 30 9|10 + 8 20", {"Column 2": AGES, "Column 3": OTHERS}),
    "aligned": (
        "Age group     All men|0 to 4        12|5 to 9        30|10 or more    8",
        {"All men": AGES},
    ),
    "pandas": ('x,count|"(5, 10]",30|"(0, 5]",12|"(10, 15]",8', {"count": CLOSED}),
    "printed pandas": (
        "(0, 5]      12|(5, 10]     30|(10, 15]     8|Name: count, dtype: int64",
        {"Column 2": CLOSED},
    ),
    "unquoted intervals": ("x,n|(0, 5],12|(5, 10],30|(10, 15],8", {"n": CLOSED}),
    "R cut": ('"","Var1","Freq"|"1","(0,5]",12|"2","(5,10]",30|"3","(10,Inf]",8', {"Freq": AGES}),
    "printed R cut": ("|  (0,5]  (5,10] (10,15] |     12      30       8 ", {"Row 3": CLOSED}),
    "wrapped R cut": ("(0,5] (5,10]|12 30|(10,15]|8", {"Row 2": CLOSED}),
    "inequalities": ("h,f|0 ≤ h < 5,12|5 ≤ h < 10,30|10 ≤ h < 15,8", {"f": CLOSED}),
    "brazilian": ("Classe;fi|0 ¦- 5;12|5 ¦- 10;30|10 ¦- 15;8", {"fi": CLOSED}),
    "french": (
        "Âge;Effectif|Moins de 5 ans;12|De 5 à 9 ans;30|10 ans ou plus;8|Ensemble;50",
        {"Effectif": UNDER},
    ),
    "german": ("Alter;Anzahl|unter 5;12|5 bis unter 10;30|10 und älter;8", {"Anzahl": UNDER}),
    "spanish": (
        "Edad;Casos|De 0 a 4 años;12|De 5 a 9 años;30|10 y más años;8|No consta;3",
        {"Casos": AGES},
    ),
    "russian": ("Возраст;Число|0–4;12|5–9;30|10 и старше;8|Всего;50", {"Число": AGES}),
    "finnish": ("Ikä;Väki|Kaikki;50|0 - 4;12|5 - 9;30|10 -;8", {"Väki": AGES}),
    "hungarian": ("Kor;Fő|0–4 éves;12|5–9 éves;30|10 éves és idősebb;8|Együtt;50", {"Fő": AGES}),
    "japanese": ("年齢,人数|総数,50|０～４歳,１２|５～９歳,３０|１０歳以上,８", {"人数": AGES}),
    "chinese": ("年龄,人口|合计,50|0-4岁,12|5-9岁,30|10岁及以上,8", {"人口": AGES}),
    "eurostat": ("age,v|TOTAL,50|Y_LT5,12|Y5-9,30|Y_GE10,8|UNK,0", {"v": UNDER}),
    "open dashes": ("age,n|0-,12|5-,30|10-,8", {"n": AGES}),
    "upper limits": ("x,n|≤5,12|≤10,30|>10,8", {"n": UNDER}),
    "codes and labels": ("code,age,n|1,0-4,12|2,5-9,30|3,10+,8|9,Not stated,4", {"n": AGES}),
    "two languages": ("年齢,age,n|0～4歳,0-4,12|5～9歳,5-9,30|10歳以上,10+,8", {"n": AGES}),
    "percent and cumulative": (
        "age,n,%,cum,cum %|0-4,12,24,12,24|5-9,30,60,42,84|10+,8,16,50,100|Total,50,100,,",
        {"n": AGES},
    ),
    "unnamed shares": (
        "ikä,a,b,c,d|0-4,12,24,12,0.24|5-9,30,60,42,0.6|10+,8,16,50,0.16",
        {"a": AGES},
    ),
    "percent signs": ("age,n,s|0-4,12,24%|5-9,30,60%|10+,8,16%", {"n": AGES}),
    "count with percent": ("age,n (%)|0-4,12 (24.0)|5-9,30 (60.0)|10+,8 (16.0)", {"n (%)": AGES}),
    "textbook": ("class,x,f,fx|0-5,2.5,12,30|5-10,7.5,30,225|10-15,12.5,8,100", {"f": CLOSED}),
    "rates": ("age,cases,per 100k|0-4,12,1.5|5-9,30,3.25|10+,8,0.4", {"cases": AGES}),
    "only cumulative": ("age,cumulative|0-4,12|5-9,42|10+,50", {"cumulative": AGES}),
    "SPSS": (
        ",,Frequency,Percent,Valid Percent,Cumulative Percent|Valid,0-4,12,23.1,24.0,24.0"
        "|,5-9,30,57.7,60.0,84.0|,10+,8,15.4,16.0,100.0|,Total,50,96.2,100.0,"
        "|Missing,System,2,3.8,,|Total,,52,100.0,,",
        {"Frequency": AGES},
    ),
    "merged headings": (
        "Table 1,,,,|Age,Men,,Women,|,n,%,n,%|0-4,12,24,7,19.4|5-9,30,60,9,25|10+,8,16,20,55.6",
        {"Men n": AGES, "Women n": OTHERS},
    ),
    "years": ("Table 1|age,2020,2021|0-4,12,7|5-9,30,9|10+,8,20", {"2020": AGES, "2021": OTHERS}),
    "one year": ("Table 1|Age (5-year groups),2020|0-4,12|5-9,30|10+,8", {"2020": AGES}),
    "sexes": (
        "age,Male,Female,Total|0-4,12,7,19|5-9,30,9,39|10+,8,20,28|Total,50,36,86",
        {"Male": AGES, "Female": OTHERS, "Total": Histogram([0, 5, 10, inf], [19, 39, 28])},
    ),
    "sub-totals": ("age,n|0-4,12|5-9,30|Children,42|10+,8|Total,50", {"n": AGES}),
    "wider bins": ("age,n|0-9,42|0-4,12|5-9,30|10+,8|5+,38", {"n": AGES}),
    "summaries": (
        "age,n|0-4,12|5-9,30|10+,8||Median age,7.2|Mean,7|1) See 2020 notes",
        {"n": AGES},
    ),
    "unlabelled total": ("age,n|0-4,12|5-9,30|10+,8|,50", {"n": AGES}),
    "blank rows": ("age,n||0-4,12||5-9,30||10+,8", {"n": AGES}),
    "footnote marks": ("age,n|0-4 (1),12*|5-9,30|10+ [2],8", {"n": AGES}),
    "across": ("age,0-4,5-9,10+,Total|M,12,30,8,50|F,7,9,20,36", {"M": AGES, "F": OTHERS}),
    "across, bare": ("0-4,5-9,10+|12,30,8", {"Row 2": AGES}),
    "across, years": (
        "Ages|year,All,0-4,5-9,10+,Unknown|2020,51,12,30,8,1|2021,36,7,9,20,0|Source: census",
        {"2020": AGES, "2021": OTHERS},
    ),
    "across, percent": ("age,0-4,5-9,10+|n,12,30,8|%,24,60,16", {"n": AGES}),
    "long": (
        "sex,age,n|M,0-4,12|F,0-4,7|M,5-9,30|F,5-9,9|M,10+,8|F,10+,20",
        {"M": AGES, "F": OTHERS},
    ),
    "long by year": (
        "age,year,pop|0-4,2020,12|5-9,2020,30|10+,2020,8|0-4,2021,7|5-9,2021,9|10+,2021,20",
        {"2020": AGES, "2021": OTHERS},
    ),
    "long, merged": (
        "sex,age,n|M,Total,50|,0-4,12|,5-9,30|,10+,8|F,Total,36|,0-4,7|,5-9,9|,10+,20",
        {"M": AGES, "F": OTHERS},
    ),
    "sections": (
        "age,n|Men,|0-4,12|5-9,30|10+,8|Total,50|Women,|0-4,7|5-9,9|10+,20|Total,36",
        {"Men": AGES, "Women": OTHERS},
    ),
    "sections with totals": (
        "age,n|Total:,86|Male:,50|0-4,12|5-9,30|10+,8|Female:,36|0-4,7|5-9,9|10+,20",
        {"Male": AGES, "Female": OTHERS},
    ),
    "stacked tables": (
        "age,A|0-4,12|5-9,30|10+,8||age,B|0-4,7|5-9,9|10+,20",
        {"A": AGES, "B": OTHERS},
    ),
    "panels": (
        "age,n,age,n|0-4,12,10-14,8|5-9,30,15+,0",
        {"n": Histogram([0, 5, 10, 15, inf], [12, 30, 8, 0])},
    ),
    "side by side": (
        "age,A,,age,B|0-4,12,,0-4,7|5-9,30,,5-9,9|10+,8,,10+,20",
        {"A": AGES, "B": OTHERS},
    ),
    "limits": ("lower,upper,n|0,5,12|5,10,30|10,15,8", {"n": CLOSED}),
    "bare limits": ("0,5,12|5,10,30|10,15,8", {"Column 3": CLOSED}),
    "open limits": ("von;bis;Fälle|0;4;12|5;9;30|10;;8|Summe;;50", {"Fälle": AGES}),
    "infinite limits": ("a,b,c|-Inf,5,12|5,10,30|10,Inf,8", {"c": UNDER}),
    "limits with a dash": ("0,～,4,12|5,～,9,30|10,～,14,8", {"Column 4": CLOSED}),
    "ggplot": ("count,x,xmin,xmax|12,2.5,0,5|30,7.5,5,10|8,12.5,10,15", {"count": CLOSED}),
    "limits across": ("from,0,5,10|to,5,10,15|count,12,30,8", {"count": CLOSED}),
    "centres": ("midpoint,n|2.5,12|7.5,30|12.5,8", {"n": CLOSED}),
    "R hist": (
        '"","mids","counts","density"|"1",2.5,12,0.048|"2",7.5,30,0.12|"3",12.5,8,0.032',
        {"counts": CLOSED},
    ),
    "centres and widths": (
        "centre,width,n|2.5,5,12|10,10,30",
        {"n": Histogram([0, 5, 15], [12, 30])},
    ),
    "numpy": ("bin_edges,count|0,12|5,30|10,8|15,", {"count": CLOSED}),
    "bin starts": ("bin_start,count|0,12|5,30|10,8", {"count": CLOSED}),
    "Excel tool": ("Bin,Frequency|5,12|10,30|More,8", {"Frequency": UNDER}),
    "negative": (
        "t,n|-10 to -5,12|-5 to 0,30|0 to 5,8",
        {"n": Histogram([-10, -5, 0, 5], [12, 30, 8])},
    ),
    "gap": ("x,n|0-5,12|10-15,8", {"n": Histogram([0, 5, 10, 15], [12, 0, 8])}),
    "money": (
        'Income,Homes|"Under $5,000","1,200"|"$5,000 to $9,999","3,000"|"$10,000 and over",800',
        {"Homes": Histogram([-inf, 5000, 10000, inf], [1200, 3000, 800])},
    ),
    "euros": (
        "Lohn;Anzahl|unter 500 €;1.200|500 - 1.000 €;3.000|über 1.000 €;800|Insgesamt;5.000",
        {"Anzahl": Histogram([-inf, 500, 1000, inf], [1200, 3000, 800])},
    ),
    "metres": ("h;n|1,50-1,59 m;12|1,60-1,69 m;30", {"n": Histogram([1.5, 1.6, 1.7], [12, 30])}),
    "single years": (
        "age,n|0,12|1,30|2,8|3+,2",
        {"n": Histogram([0, 1, 2, 3, inf], [12, 30, 8, 2])},
    ),
    "infants": ("age,n|0,12|1-4,30|5-9,8", {"n": Histogram([0, 1, 5, 10], [12, 30, 8])}),
    "none": ("visits,n|None,12|1-4,30|5-9,8", {"n": Histogram([0, 1, 5, 10], [12, 30, 8])}),
    "decades": (
        "年代,n|10歳未満,12|10代,30|20代以上,8",
        {"n": Histogram([-inf, 10, 20, inf], [12, 30, 8])},
    ),
    "nil dash": ("age,n|0-4,12|5-9,-|10+,8", {"n": Histogram([0, 5, 10, inf], [12, 0, 8])}),
    "empty last count": (
        "age,n|0-4,12|5-9,30|10+,",
        {"n": Histogram([0, 5, 10, inf], [12, 30, 0])},
    ),
    "labels alone": ("age|0-4|5-9|0-4|10+|0-4", {"age": Histogram([0, 5, 10, inf], [3, 1, 1])}),
    "ages with no open bin": (
        "region,age,2022|00 All,0 years,12|00 All,1 year,30|00 All,2 years,8|00 All,3 years,2",
        {"2022": Histogram([0, 1, 2, 3, 4], [12, 30, 8, 2])},
    ),
    "life table": ("age,n|0,12|5,30|10+,8", {"n": AGES}),
    "years of birth": (
        "Née en;Âge;Femmes|2023;0;12|2022;1;30|2021;2;8|2020 ou avant;3 ou plus;2",
        {"Femmes": Histogram([0, 1, 2, 3, inf], [12, 30, 8, 2])},
    ),
    "a column of years": (
        "Edad;Periodo;Total|Todas;2022;50|0-4;2022;12|5-9;2022;30|10 y más;2022;8",
        {"Total": AGES},
    ),
    "margins of error": (
        "age,Estimate,Margin of Error|0-4,12,3|5-9,30,5|10+,8,2",
        {"Estimate": AGES},
    ),
    "single years across": (
        "Name,All ages,0,1,2,3+|North,52,12,30,8,2|South,10,1,2,3,4",
        {
            "North": Histogram([0, 1, 2, 3, inf], [12, 30, 8, 2]),
            "South": Histogram([0, 1, 2, 3, inf], [1, 2, 3, 4]),
        },
    ),
    "copied from a page": (
        "Class interval 0 - 5 5 - 10 10 - 15|Frequency 12 30 8",
        {"Frequency": CLOSED},
    ),
    "older": ("age,n|0-4,12|5-9,30|Older,8", {"n": AGES}),
    "ratings": ("stars,reviews|1,2|2,5|3,9", {"reviews": Frequencies([1, 2, 3], [2, 5, 9])}),
    "counts with a unit": (
        "年齢,人数|0～4歳,12人|5～9歳,30人|10歳以上,8人|合計,50人",
        {"人数": AGES},
    ),
    "counts with k": ("age,n|0-4,1.2k|5-9,900", {"n": Histogram([0, 5, 10], [1200, 900])}),
    "spaced thousands": (
        "0 to 4 years 1 902 083|5 years and over 841 433",
        {"Column 2": Histogram([0, 5, inf], [1_902_083, 841_433])},
    ),
    "among other rows": (
        "Trait,n|Male,21|Female,29|Age,|0-4,12|5-9,30|10+,8|Smoker,|Yes,4|No,46",
        {"n": AGES},
    ),
    "two variables": (
        "Age,n|0-4,12|5-9,30|10+,8||Income,n|<10k,3|10k+,4",
        {"Age": AGES, "Income": Histogram([-inf, 10_000, inf], [3, 4])},
    ),
    "worded values": (
        "Children,Families|No children,12|1 child,30|2 children,8|3 children,2",
        {"Families": GOALS},
    ),
    "hundreds after labels": (
        "Age A B|10 to 14 212 2,819|15 to 19 544 3,475",
        {"A": Histogram([10, 15, 20], [212, 544]), "B": Histogram([10, 15, 20], [2819, 3475])},
    ),
    "thousands after labels": (
        "10 to 15 450,772|15 to 20 282,705",
        {"Column 2": Histogram([10, 15, 20], [450_772, 282_705])},
    ),
    "negative limits": (
        "-10 -6 12|-5 -1 5|0 4 7",
        {"Column 3": Histogram([-10, -5, 0, 5], [12, 5, 7])},
    ),
    "printed R cross table": (
        "          g|            a  b|  (0,5]    12  7|  (5,10]   30  9|  (10,Inf]  8 20",
        {"a": AGES, "b": OTHERS},
    ),
    "R cross table": (
        '"","a","b"|"0",3,1|"1",9,16|"2",22,27|"3",12,9|"4",2,1',
        {
            "a": Frequencies(range(5), [3, 9, 22, 12, 2]),
            "b": Frequencies(range(5), [1, 16, 27, 9, 1]),
        },
    ),
    "R margins": ("x|  0   1   2   3 Sum | 12  30   8   2  52 ", {"Row 3": GOALS}),
    "R row of counts": ('"","0","1","2","3"|"1",12,30,8,2', {"1": GOALS}),
    "groups in the labels": (
        "place,Male 0-4,Male 5-9,Male 10+,Female 0-4,Female 5-9,Female 10+|North,12,30,8,7,9,20",
        {"Male": AGES, "Female": OTHERS},
    ),
    "census wording": (
        "age,n|15 to 17 years,9|18 and 19 years,6|20 years,4|21-21,3|22 to 24 years,8",
        {"n": Histogram([15, 18, 20, 21, 22, 25], [9, 6, 4, 3, 8])},
    ),
    "nested single years": (
        "age,n|0 to 2 years,50|Under 1 year,12|1,30|2,8|3 years and over,2",
        {"n": Histogram([-inf, 1, 2, 3, inf], [12, 30, 8, 2])},
    ),
    "pandas index and values": (",age,users|0,0,12|1,1,30|2,2,8|3,3,2", {"users": GOALS}),
    "with products": (
        "gift,given,sum|9,2,18|4,7,28|5,3,15|20,1,20",
        {"given": Frequencies([9, 4, 5, 20], [2, 7, 3, 1])},
    ),
    "frequencies": ("goals,frequency|0,12|1,30|2,8|3,2", {"frequency": GOALS}),
    "by shape": ("goals,matches|0,12|1,30|2,8|3,2", {"matches": GOALS}),
    "bare frequencies": ("0\t12|1\t30|2\t8|3\t2", {"Column 2": GOALS}),
    "with a total": ("k;Spiele|0;12|1;30|2;8|3;2|Summe;52", {"Spiele": GOALS}),
    "R table": ('"","x","Freq"|"1","0",12|"2","1",30|"3","2",8|"4","3",2', {"Freq": GOALS}),
    "printed R table": ("x| 0  1  2  3 |12 30  8  2 ", {"Row 3": GOALS}),
    "wrapped R table": ("0 1 2|12 30 8|3|2", {"Row 2": GOALS}),
    "values across": ("goals,0,1,2,3|count,12,30,8,2", {"count": GOALS}),
    "value_counts": (
        "x,count|1,30|0,12|2,8|3,2",
        {"count": Frequencies([1, 0, 2, 3], [30, 12, 8, 2])},
    ),
    "uniq -c": ("count,x|12,0|30,1|8,2|2,3", {"count": GOALS}),
    "Stata": (
        "x,Freq.,Percent,Cum.|0,12,23.08,23.08|1,30,57.69,80.77|2,8,15.38,96.15|3,2,3.85,100.00|Total,52,100.00,",
        {"Freq.": GOALS},
    ),
    "long frequencies": (
        "arm,days,n|A,0,12|A,1,30|A,2,8|A,3,2|B,0,1|B,1,5",
        {"A": GOALS, "B": Frequencies([0, 1], [1, 5])},
    ),
    "days to onset": (
        "day,Alpha,Omicron|1,184,19|2,177,28|3,231,31|4,183,16|5,131,11|6,64,5|7,71,2|8,19,1",
        {
            "Alpha": Frequencies(range(1, 9), [184, 177, 231, 183, 131, 64, 71, 19]),
            "Omicron": Frequencies(range(1, 9), [19, 28, 31, 16, 11, 5, 2, 1]),
        },
    ),
}


def lines(text):
    return text.replace("|", "\n").replace("¦", "|") + "\n"


def data(reading):
    return {group.name: group.data for group in reading.groups}


@pytest.mark.parametrize(("text", "expected"), TABLES.values(), ids=TABLES)
def test_saved_tables(read, text, expected):
    reading = read(lines(text))
    assert data(reading) == expected
    again = read_groups(read_cells(lines(text).encode(), reading.taken), reading.taken)
    assert data(again) == expected


@pytest.mark.parametrize(
    ("text", "index", "message"),
    [
        ("age,n|0-5,12|4-9,30|10+,8", (2, 0), '"4-9" overlaps "0-5"'),
        ("age,n|0-10,12|5-15,30|10-20,8", (2, 0), '"5-15" overlaps "0-10"'),
        ("age,n|0-4,12|5-9,30|5-9,3|10+,8", (3, 0), '"5-9" overlaps "5-9"'),
        ("age,n|<5,12|<10,42|<15,50", (2, 0), '"<10" overlaps "<5"'),
        ("age,n|0-4,12|05-Sep,30|Oct-14,8|15-19,3", (2, 0), '"05-Sep" is a date'),
        ("age,n|1/4/2024,12|5/9/2024,30|15-19,3|20-24,2", (1, 0), '"1/4/2024" is a date'),
        ("age,n|0-4,12|5月9日,30|10月14日,8", (2, 0), '"5月9日" is a date'),
        ("age,n|0-4,12|45421,30|15-19,3", (2, 0), '"45421" is a date'),
        ("age,0-4,9-May,10-14|n,12,30,8", (0, 2), '"9-May" is a date'),
        ("age,n|0-4,12|5-9,30.5|10+,8", (2, 1), 'whole number, got "30.5"'),
        ("age,n|0-4,1.5|5-9,30.5|10+,8.25", (1, 1), 'whole number, got "1.5"'),
        ("x,frequency|0,12|1,2.5|2,8", (2, 1), 'whole number, got "2.5"'),
        ("x,count|0,12|1,2.5|2,8|3,1", (2, 1), 'whole number, got "2.5"'),
        ("age,n|0-4,12|5-9,-3|10+,8", (2, 1), 'negative, got "-3"'),
        ("age,n|0-4,12|5-9,many|10+,8", (2, 1), '"many" is not a number'),
        ("age,n|0-4,few|5-9,30|10+,8", (1, 1), '"few" is not a number'),
        ("age,n|0-4,12|5-9,30|10+,<5", (3, 1), '"<5" is not a number'),
        ("age,n|Newborn,5|1-4,20|5-9,30", (1, 0), '"Newborn" is not a bin'),
        ("time,n|0:00-0:59,4|1:00-1:59,9", (1, 0), '"0:00-0:59" is not a bin'),
        ("age,n|0-4,12M|5-9,30M", (1, 1), '"12M" is not a plain number'),
        ("age,n|0-4,12|teens,30|20+,8", (2, 0), '"teens" is not a bin'),
        ("age,n|0-4,12|5-9,30|14-10,8", (3, 0), '"14-10" is not a bin'),
        ("age,n|0-4,12|,30|10-14,8", (2, 0), "has no label"),
        ("x,count|0,12|one,30|2,8|3,1", (2, 0), '"one" is not a number'),
        ("age,n|0-11 months,12|12-20 years,30", (2, 0), "second unit"),
        ("age,n|0-4,1,200|5-9,30|10+,8", (1, 2), '"200" has no heading'),
    ],
)
def test_a_bad_cell_is_named(read, text, index, message):
    with pytest.raises(InputError) as caught:
        read(lines(text))
    assert str(caught.value).startswith(f"row {index[0] + 1}, column {index[1] + 1}: ")
    assert message in str(caught.value)
    assert caught.value.index == index


@pytest.mark.parametrize(
    ("tail", "note"),
    [
        ("Total,50", "The total in row 5, 50, matches the sum of the counts."),
        ("Unknown,3|Total,53", "matches the sum of the counts and of what was set aside."),
        ("Tuntematon,3|Kaikki,53", 'in no bin: 3 ("Tuntematon", row 5).'),
        ("15+,NA", "1 missing count taken as 0."),
    ],
)
def test_notes_account_for_every_count(read, tail, note):
    (group,) = read(lines("age,n|0-4,12|5-9,30|10-14,8|" + tail)).groups
    assert group.data.n == 50
    assert any(note in text for text in group.notes)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("x,n|0-4,12|5-9,30", {"bin_reading": "rounded"}, Histogram([-0.5, 4.5, 9.5], [12, 30])),
        ("x,n|<5,12|5-9,30|10+,8", {"lowest_edge": 0, "highest_edge": 15}, CLOSED),
        ("x,y|2.5,12|7.5,30|12.5,8", {"layout": "histogram"}, CLOSED),
        ("x,y|1,12|3,8", {"bin_width": 1}, Histogram([0.5, 1.5, 2.5, 3.5], [12, 0, 8])),
        ("x,y|0,12|5,30|10,8", {"bin_position": "lower"}, CLOSED),
        ("x,y|9,1|4,7", {"layout": "frequencies"}, Frequencies([9, 4], [1, 7])),
        ("9,1|4,7", {"layout": "frequencies"}, Frequencies([9, 4], [1, 7])),
        ("x,share|0-4,12|5-9,30|10+,8", {"layout": "histogram", "columns": ("share",)}, AGES),
        ("y,x|1,9|7,4", {"label_column": "x"}, Frequencies([9, 4], [1, 7])),
        ("a,b,c|0,5,12", {"label_column": "a", "upper_column": "b"}, Histogram([0, 5], [12])),
        ("age,a,b|0-4,12,x|5-9,30,1|10+,8,2", {"columns": ("a",)}, AGES),
        ("age,0-4,5-9,10+|M,12,30,8|F,7,9,20", {"columns": ("F",)}, OTHERS),
        ("age,0-4,5-9,10+|M,12,30,8|F,7,9,20", {"skip_rows": (3,)}, AGES),
        ("age,n|0-4,12|5-9,30|5-9,3|10+,8", {"skip_rows": (4,)}, AGES),
        ("s,age,n|M,0-4,1|M,5-9,1|F,0-4,7|F,5-9,9|F,10+,20", {"columns": ("F",)}, OTHERS),
    ],
)
def test_overrides(read, text, options, expected):
    (group,) = read(lines(text), **options).groups
    assert group.data == expected


def test_limits_that_could_be_thousands_or_decimals(read):
    text = lines("x;n|1,500-1,750;5|1,750-2,000;7")
    with pytest.raises(AmbiguousInput, match="row 3, column 1"):
        read(text)
    assert read(text, decimal_mark="comma").groups[0].data.edges.tolist() == [1.5, 1.75, 2]
    assert "read as thousands" in read(lines("x;n|1.000-2.000;5|2.000-3.000;7")).notes[0]


def test_single_ages_out_of_order_under_a_numeric_code(read):
    ages = [age for start in range(10) for age in (start, start + 10)]
    rows = [f"{code},{age},{40 - abs(age - 6)}" for code in (202101, 202102) for age in ages]
    expected = Frequencies(ages, [40 - abs(age - 6) for age in ages])
    assert data(read("\n".join(["period,age,m", *rows]))) == {
        "202101": expected,
        "202102": expected,
    }


def test_percentages_are_never_counts(read):
    with pytest.raises(InputError, match="only percentages"):
        read(lines("age,percent|0-4,24|5-9,60|10+,16"))
    with pytest.raises(InputError, match='holds percentages, not counts; choose among "n"'):
        read(lines("age,n,%|0-4,12,24|5-9,30,60|10+,8,16"), columns=("%",))


def test_roles_follow_the_users_rows_when_bins_run_across(read):
    reading = read(lines("age,0-4,5-9,10+,Total|n,12,30,8,50|%,24,60,16,100"))
    assert [reading.row_role(i).text for i in range(3)] == ["bins", "counts", "percentages"]
    assert [reading.column_role(j).text for j in range(5)] == ["heading", *["bin"] * 3, "total"]
    assert (reading.taken.direction, reading.taken.bin_reading) == ("across", "truncated")


def test_an_agency_table_with_every_quirk(read):
    text = lines(
        '\ufeff"Residents on June 1, by age 1 2"|"Table: 12-34-0001"|""||"Place","Northland",'
        '|"Sex","Total - sex",|"Age group 2","2023","2024"|,"Persons",'
        '|"All ages","5,000,000","3,600"|"0 to 4 years","1,200,000","700"'
        '|"5 to 9 years","3,000,000","900"|"10 years and older","800,000","2,000"|,"Years",'
        '|"Median age","7.2","10.0"|||Footnotes:|1,"Includes "guests", aged 5 to 9, since 2021."'
        '|2,"Age at last birthday."'
    )
    reading = read(text, columns=("2024",))
    assert data(reading) == {"2024": Histogram([0, 5, 10, inf], [700, 900, 2000])}
    assert [reading.row_role(i).text for i in (0, 6, 8, 9, 13, 17)] == [
        *("set aside: title", "heading", "total", "bin"),
        *("set aside: summary", "set aside: footnote"),
    ]


def test_single_years_in_latin_1_with_dates_as_headings(read):
    text = lines(
        "Tabelle: 1-2|Bevölkerung;;|;Stichtag;Stichtag|;31.12.2020;31.12.2021|unter 1 Jahr;5;6"
        '|1-Jährige;7;8|2-Jährige;9;4|3 Jahre und mehr;20;22|Insgesamt;41;40|____|"Bis 1989: x||y"'
    )
    reading = read(text.encode("latin-1"), columns=("31.12.2021",))
    assert data(reading) == {"31.12.2021": Histogram([-inf, 1, 2, 3, inf], [6, 8, 4, 22])}


def test_decades_in_cp932_after_constant_columns(read):
    text = lines("year,day,age,ill|2021,9,10歳未満,0|2021,9,10代,4|2021,9,20代以上,6|2021,9,不明,2")
    (group,) = read(text.encode("cp932")).groups
    assert (group.name, group.data) == ("ill", Histogram([-inf, 10, 20, inf], [0, 4, 6]))
    assert '2 ("不明", row 5)' in group.notes[0]
