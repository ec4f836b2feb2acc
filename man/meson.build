install_man(
  'dgfold-embed.1',
  'dgfold-instance.5',
  'dgfold-make.1',
  'dgfold.1',
  'libdgfold.3',
)
