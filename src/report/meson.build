sources += files(
  'embedding_summary.c',
  'summary.c',
)
