#include "io/gemmi/mass.h"

#include <gemmi/elem.hpp>

double dgf_gemmi_mass(const char *element)
{
    gemmi::El found = gemmi::find_element(element);
    return found == gemmi::El::X ? 0 : gemmi::molecular_weight(found);
}
