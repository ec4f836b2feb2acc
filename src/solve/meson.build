sources += files(
  'completion/assemble.c',
  'completion/auto.c',
  'completion/bodies.c',
  'completion/polish.c',
  'completion/relax.c',
  'completion/repair.c',
  'landmarks.c',
  'loose.c',
  'paths.c',
  'pieces.c',
  'stress.c',
)
