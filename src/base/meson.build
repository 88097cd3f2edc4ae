# These came with glibc 2.27 and 2.34. The second has a substitute.
assert(cc.has_header_symbol('sys/mman.h', 'memfd_create', args: '-D_GNU_SOURCE'),
  'memfd_create() is needed')
has_closefrom = cc.has_header_symbol('spawn.h', 'posix_spawn_file_actions_addclosefrom_np',
  args: '-D_GNU_SOURCE')

base_lib = static_library('base',
  files(
    'code-page.c',
    'error.c',
    'installation.c',
    'number.c',
    'output.c',
    'remarks.c',
    'subprocess.c',
    'suggest.c',
    'text-file.c',
  ),
  c_args: strict_warnings + ['-DRF_HAS_CLOSEFROM=@0@'.format(has_closefrom.to_int())],
  include_directories: includes,
  dependencies: [gio, maths])

base_dep = declare_dependency(
  link_with: base_lib,
  include_directories: includes,
  dependencies: [gio, maths])
