#ifndef DGF_IO_SEQUENCE_READ_H
#define DGF_IO_SEQUENCE_READ_H

#include "chem/sequence.h"
#include "io/text.h"

/* FASTA, CYANA's .seq, or the residues, links and numbering of a structure: chosen by content.
 * `first` numbers the chains of a file that has no numbers. The result belongs to the library's
 * arena. */
bool dgf_sequence_parse(dgf_text *text, int first, dgf_library *library, dgf_sequence *sequence,
                        dgf_notes *notes, dgf_error *error);

/* Every residue of the chains, as the structure's header lists them; none if it does not. */
bool dgf_declared_sequence(dgf_arena *arena, const dgf_structure *structure,
                           dgf_sequence *sequence);

#endif
