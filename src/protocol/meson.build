sources += files(
  'embed.c',
  'embed_hand.c',
  'embed_notes.c',
  'embed_write.c',
  'make_cutoff.c',
)
