"""Citations, and the decorator that attaches one to an equation."""

import inspect

import pytest

from inventory.methods import disposal
from inventory.methods.citations import citation_of, emep, equation, ipcc, npi, table_note


@pytest.mark.parametrize(
    ("citation", "english"),
    [
        (ipcc(2019, 5, table="2A.1"), "IPCC 2019, Volume 5, Table 2A.1"),
        (ipcc(2006, 1, equation=("4.2", "4.3")), "IPCC 2006, Volume 1, Equations 4.2 and 4.3"),
        (ipcc(2006, 5, box="6.1", equation="6.7"), "IPCC 2006, Volume 5, Box 6.1 and Equation 6.7"),
        (ipcc(2006, 5, equation="6.7", box="6.1"), "IPCC 2006, Volume 5, Equation 6.7 and Box 6.1"),
        (npi(column=("L", "Y", "AD")), "NPI landfill manual 1.1, Appendix 1, columns L, Y and AD"),
        (npi(table_note("8", "c")), "NPI landfill manual 1.1, Table 8, note c"),
        (emep("5.E", equation="3"), "EMEP/EEA Guidebook, chapter 5.E, Equation 3"),
    ],
)
def test_a_citation_names_its_parts_in_the_order_given(citation, english):
    assert citation == english


def test_a_misspelt_part_is_refused():
    with pytest.raises(TypeError, match="tabel"):
        ipcc(2006, 5, tabel="3.1")


def test_an_equation_is_not_wrapped():
    def doubled(amount):
        """Twice the amount."""
        return 2 * amount

    assert citation_of(doubled) == ""
    assert equation()(doubled) is doubled
    assert (citation_of(doubled), doubled.__doc__) == ("", "Twice the amount.")


def test_help_ends_with_the_citation():
    cited = "IPCC 2006, Volume 5, Equation 3.1"
    assert citation_of(disposal.methane_emitted) == cited
    assert inspect.getdoc(disposal.methane_emitted).endswith(f"\n\n{cited}.")
