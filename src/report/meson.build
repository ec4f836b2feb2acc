sources += files(
  'embedding_summary.c',
  'ensemble_summary.c',
  'page.c',
  'restraints_summary.c',
  'summary.c',
)
