import pytest

from curves.decoding import decode

TEXTS = {
    "cp1252": [
        "Größe Ø, m³/s, Pente ‰, Débit", "Müller® Rohr", "Maker’s “N-12®” pipe – 12”", "½ in, ¾ in",
        "Regard N°4", "Tubería de hormigón, Año", "Ø 300", "flow (m³/s)", "Ledning på Ærø", "±2 mm",
        "Seção, Vazão, Tubulações", "Bréhat à côté", "Pipe™", "© 2026", "café", "Område, Flöde",
    ],
    "cp1250": ["Średnica, Przepływ, Spadek ‰", "Przepływ [l/s]", "Długość"],
    "cp1251": ["Диаметр, Уклон, Расход"],
    "mac_roman": ["Größe, m/s, Pente ‰, Débit, Gefälle"],
    "cp932": ["管径, 勾配, 流量, マンホール", "表層パイプ"],
}  # fmt: skip


@pytest.mark.parametrize(("encoding", "text"), [(e, t) for e in TEXTS for t in TEXTS[e]])
def test_a_legacy_code_page_is_recognised_and_owned_up_to(encoding, text):
    content = f'name = "{text}"\nn = 0.012\n'
    decoded, guess = decode(content.encode(encoding))
    assert decoded == content
    assert guess


def test_one_bad_byte_does_not_spoil_the_rest():
    assert decode("Véfô-Siçvüfé ".encode() + b"\xeb")[0] == "Véfô-Siçvüfé \ufffd"
