import pytest

from gittoads.redline.title import title_of
from tests.support import BILL, DUES, document

ACT = "Harbours Act 2031"


@pytest.mark.parametrize(
    ("name", "text", "title"),
    [
        ("a.md", f'---\ntitle: "{ACT}"\n---\n# Another\n\n{BILL}', ACT),
        ("a.html", f"<title>{ACT} | Law Library</title><p>{DUES}", ACT),
        ("a.md", f"# Rules of the quay\n\n## Article 1\n\n{DUES}", "Rules of the quay"),
        ("a.md", f"Draft of the clerk\n\n# Quays\n\n{DUES}\n\n## Dues\n\n{DUES}", "Quays"),
        ("a.txt", f"ЗАКОН УКРАЇНИ\nПро порти\n{DUES * 4}\n\n{BILL}", "ЗАКОН УКРАЇНИ Про порти"),
        ("a.txt", f"12/2031\n\nOffice of the Clerk\n\n{ACT}\n\n{BILL}", ACT),
        ("a.txt", f"From: the Clerk\n\nSubject: {ACT}\n\n{BILL}", ACT),
        ("a.txt", f"AN ACT\n\nTo regulate harbours.\n\n{BILL}", "AN ACT To regulate harbours."),
        ("a.txt", f"Rules of the quay\n\n{BILL}", "Rules of the quay"),
        ("a.txt", "平成五年第八号\n\n港湾法\n\n第一条 港湾を定める。\n", "港湾法"),
        ("a.txt", f"Having regard to the Treaty,\n\n{BILL}", ""),
        ("a.md", f"# Scope\n\n{DUES}\n\n# Applicable law\n\n{DUES}", ""),
        ("a.txt", BILL, ""),
        ("a.txt", "", ""),
    ],
)
def test_title(name, text, title):
    assert title_of(document(text, name)) == title


def test_a_word_processors_title_must_be_in_the_text():
    rtf = r"{\rtf1{\info{\title %s}}Draft\par Rules of the quay\par The dues are paid.\par}"
    assert title_of(document(rtf % "Rules of the quay", "a.rtf")) == "Rules of the quay"
    assert title_of(document(rtf % "Letter template", "a.rtf")) == "Draft"
