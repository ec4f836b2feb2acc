sources += files(
  'hands.c',
  'roles.c',
  'selection.c',
  'structure.c',
)
