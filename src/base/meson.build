sources += files(
  'arena.c',
  'error.c',
  'heap.c',
  'job.c',
  'notes.c',
  'output.c',
  'sort.c',
  'utf8.c',
  'words.c',
)
