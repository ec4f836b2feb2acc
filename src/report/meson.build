sources += files(
  'embedding_summary.c',
  'matrix_summaries.c',
  'summary.c',
  'superposition_summary.c',
)
