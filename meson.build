project('refugia', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.62',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=2'])

cc = meson.get_compiler('c')
fs = import('fs')
gnome = import('gnome')
i18n = import('i18n')

app_id = 'org.refugia.Refugia'
helpers_dir = get_option('libexecdir') / meson.project_name()

# No library's minimum is above Debian 12's version, which is the oldest that is tested.
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
maths = cc.find_library('m', required: false)

config = configuration_data()
config.set_quoted('RF_APP_ID', app_id)
config.set_quoted('RF_VERSION', meson.project_version())
config.set_quoted('RF_BUILD_DIR', meson.project_build_root())
config.set_quoted('RF_PREFIX', get_option('prefix'))
config.set_quoted('RF_BIN_DIR', get_option('bindir'))
config.set_quoted('RF_LIBEXEC_DIR', helpers_dir)
config.set_quoted('RF_LOCALE_DIR', get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  # A fused multiply-add rounds once, so an orbit would depend on the CPU.
  '-ffp-contract=off',
  '-D_GNU_SOURCE',
  '-DG_LOG_DOMAIN="Refugia"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  # Callbacks have their signatures given.
  '-Wno-unused-parameter',
  language: 'c')

# The hardening that Debian asks for, since the programs read files from anywhere. The checked
# functions need the optimiser and hide faults from the sanitisers. Some compilers have them on.
add_project_link_arguments(cc.get_supported_link_arguments('-Wl,-z,relro', '-Wl,-z,now'),
  language: 'c')
if (get_option('optimization') not in ['0', 'plain'] and get_option('b_sanitize') == 'none' and
    cc.get_define('_FORTIFY_SOURCE', args: '-O2') == '')
  add_project_arguments('-D_FORTIFY_SOURCE=2', language: 'c')
endif

if cc.get_id() == 'clang'
  # Members that are left out are meant to be 0. Unlike GCC, Clang warns within nested braces too.
  add_project_arguments('-Wno-missing-field-initializers', language: 'c')
  # Until version 15 it does not count the clean-up of g_autoptr as a use.
  if cc.version().version_compare('< 15')
    add_project_arguments('-Wno-unused-variable', language: 'c')
  endif
endif

# glibc defines this macro of C11 only for GCC, although Clang has the same built-in function.
if not cc.has_header_symbol('complex.h', 'CMPLX')
  add_project_arguments('-DCMPLX(x,y)=__builtin_complex((double)(x),(double)(y))', language: 'c')
endif

if get_option('fuzzers')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

strict_warnings = cc.get_supported_arguments(
  '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wold-style-definition',
  '-Wformat=2', '-Wundef', '-Wvla', '-Wwrite-strings', '-Wpointer-arith', '-Wfloat-conversion',
  '-Wduplicated-cond', '-Wlogical-op', '-Wimplicit-fallthrough')

includes = include_directories('.', 'src')

subdir('data')
subdir('ui')
subdir('src')
subdir('po')
subdir('build-aux')
subdir('tests')
