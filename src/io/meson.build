sources += files(
  'instance_read.c',
  'instance_write.c',
  'pdb.c',
  'structure_file.c',
  'text.c',
  'text_decode.c',
  'text_load.c',
)
