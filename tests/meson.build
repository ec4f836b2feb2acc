test_sources = files(
  'support.c',
  'base/arena_test.c',
  'chem/template_test.c',
  'io/instance_test.c',
  'io/matrix_test.c',
  'io/text_test.c',
  'linalg/factor_test.c',
  'linalg/fit_test.c',
  'optim/descent_test.c',
  'optim/newton_test.c',
  'problem/field_test.c',
  'problem/terms_test.c',
  'protocol/memory_test.c',
  'solve/completion_test.c',
  'solve/dense_test.c',
  'solve/embed_test.c',
  'solve/multistart_test.c',
  'solve/strain_test.c',
  'solve/stress_test.c',
)

library_tests = executable('library_tests', test_sources,
  c_args: '-DPROJECT_ROOT="@0@"'.format(meson.project_source_root()),
  link_args: '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc',
  dependencies: [internals, dependency('criterion')])
test('library', library_tests, timeout: 600)

if cc.get_id() == 'clang' and get_option('b_sanitize').contains('address')
  executable('fuzz', 'fuzz/fuzz.c', dependencies: internals, link_args: '-fsanitize=fuzzer')
endif
