project('dgfold', 'c', 'cpp',
  version: '0.1.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.0',
  default_options: ['c_std=c17', 'cpp_std=c++17', 'warning_level=2', 'buildtype=release'])

cc = meson.get_compiler('c')

# Never -ffast-math: NaN checks must keep working.
add_project_arguments('-D_GNU_SOURCE', '-fno-math-errno', '-fno-trapping-math', language: 'c')
add_project_arguments('-D_GNU_SOURCE', language: 'cpp')

math = cc.find_library('m')
cholmod = dependency('CHOLMOD', method: 'pkg-config', required: false)
if not cholmod.found() # SuiteSparse 5 has no pkg-config file
  cholmod = cc.find_library('cholmod')
endif
dependencies = [math, cholmod, dependency('openblas'), dependency('lapacke'), dependency('jansson'),
                dependency('zlib'), dependency('openmp', language: 'c')]
meson.get_compiler('cpp').has_header('gemmi/model.hpp', required: true)

public_headers = include_directories('include')
subdir('src')
subdir('examples')
if get_option('tests')
  subdir('tests')
  subdir('bench')
endif

install_subdir('include/dgfold', install_dir: get_option('includedir'))
subdir('man')
install_data('shell/dgfold.bash', rename: 'dgfold',
             install_dir: get_option('datadir') / 'bash-completion/completions')
import('pkgconfig').generate(libdgfold, description: 'Molecular coordinates from distances',
                             libraries_private: ['-lstdc++'])
