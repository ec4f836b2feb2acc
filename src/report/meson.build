sources += files(
  'drawing.c',
  'embedding_summary.c',
  'ensemble_summary.c',
  'matrix_summaries.c',
  'page.c',
  'pymol.c',
  'restraints_summary.c',
  'summary.c',
  'superposition_summary.c',
)

embed_text = find_program('../../scripts/embed_text.py')
foreach name, file : {'dgf_page_markup': 'page.html', 'dgf_page_script': 'page.js'}
  sources += custom_target(name, input: file, output: name + '.c',
                           command: [embed_text, name, '@INPUT@', '@OUTPUT@'])
endforeach
