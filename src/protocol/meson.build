sources += files(
  'embed.c',
  'embed_atoms.c',
  'embed_notes.c',
  'embed_write.c',
  'make_cutoff.c',
)
