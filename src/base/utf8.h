#ifndef DGF_BASE_UTF8_H
#define DGF_BASE_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* The length of the well-formed character that starts `text`, or 0 if there is none. */
size_t dgf_utf8_length(const char *text, size_t available);

/* Writes a character's one to four bytes and returns their number. */
size_t dgf_utf8_encode(uint32_t code, char *out);

#endif
