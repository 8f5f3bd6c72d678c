"""How strong the boundary before a word is. Readers grade it; aligners prefer the strong."""

WORD = 0
CLAUSE = 1
SENTENCE = 2
PARAGRAPH = 3
SECTION = 4
