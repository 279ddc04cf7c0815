"""A file gives the same text or table however it was saved, or an error that names the cause."""

import pytest

from derive.documents.tabular import read_table
from derive.errors import DeriveError
from derive.formats.encoding import read_file, read_text

TEXT = "Fréchet’s bound – $2 × 3 = 6$\nholds.\n"
TABLE = ("n", "R, exact"), (("09966", "0.2060"), ("12", "-1.5"))


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "file"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return path

    return save


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_text_is_the_same_however_saved(saved, encoding, newline):
    data = TEXT.replace("\n", newline).encode(encoding)
    decoded = read_file(saved(data))
    assert decoded.text == TEXT
    assert decoded.raw.encode(decoded.encoding) == data
    assert decoded.guessed == (encoding == "cp1252")


def test_other_code_pages(saved):
    declared = "\\usepackage[applemac]{inputenc}\n$x ≤ 1$"
    assert read_text(saved(declared.encode("mac-roman"))) == declared
    russian = "Рассмотрим следующее равенство, которое выполняется для всех значений: $x = x$"
    assert read_text(saved(russian.encode("cp1251"))) == russian


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "convert it to Markdown"),
        (b"PK\x03\x04", ".docx"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("α β γ\nδ ".encode() + b"\xff", ":2: not valid utf-8"),
    ],
)
def test_what_is_not_text_is_named(saved, data, cause):
    with pytest.raises(DeriveError, match=cause):
        read_text(saved(data))


@pytest.mark.parametrize(
    "text",
    [
        'n,"R, exact"\n09966,0.2060\n12,-1.5',
        "n;R, exact\r\n09966;0,2060\r\n12;−1,5\r\n",
        "Table 1;;\n;;\nn;R, exact;\n09966;0,2060;\n;;\n12;– 1,5;\n",
        "# from page 3\nTable 1, in part, again\nn\tR, exact\n\n 09966\u00a0\t0.2060\n12\t-1.5\n",
        '\ufeffsep=,\nn, "R, exact"\n09966,"0,2060"\n12,"-1,5"\n',
    ],
)
def test_table_is_the_same_however_saved(saved, text):
    assert read_table(saved(text)) == TABLE


def test_thousands_are_told_from_decimals(saved):
    assert read_table(saved('a,b\n"1,234",0.5\n"1,234.50",1 000'))[1] == (
        ("1234", "0.5"),
        ("1234.50", "1000"),
    )
    assert read_table(saved("a;b\n1.234;0,5"))[1] == (("1234", "0.5"),)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2\n\n3\n", ":4: the header has 2 cells, but this row 1"),
        ("a,b\n1,2\n3,4,5\n", ":3: the header has 2 cells"),
        ('a,b\n"1,234",5\n', ":2: 1,234 is ambiguous"),
        ("a;b\n0.5;1\n0,5;1\n1.250;1\n", ":4: 1.250 is ambiguous"),
        ("имя,b\nпервый,1".encode("cp1251"), "save it as CSV in UTF-8"),
        ('a,b\n"1,2\n', ":2: a quotation mark"),
        ("a,b\n", "at least one row"),
        ("", "at least one row"),
    ],
)
def test_bad_table_names_line_and_cause(saved, text, cause):
    with pytest.raises(DeriveError, match=cause):
        read_table(saved(text))
