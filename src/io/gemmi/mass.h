#ifndef DGF_IO_GEMMI_MASS_H
#define DGF_IO_GEMMI_MASS_H

#ifdef __cplusplus
extern "C" {
#endif

/* The atomic weight of an element in daltons; 0 if the symbol is unknown. */
double dgf_gemmi_mass(const char *element);

#ifdef __cplusplus
}
#endif

#endif
