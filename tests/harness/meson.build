# For the sanitisers, which cannot see into GLib's own allocator.
test_env.set('G_SLICE', 'always-malloc')
test_env.set('LSAN_OPTIONS',
  'print_suppressions=0:suppressions="@0@"'.format(meson.current_source_dir() / 'leaks.supp'))
test_env.set('UBSAN_OPTIONS', 'halt_on_error=1:print_stacktrace=1')
test_env.set('TSAN_OPTIONS', 'halt_on_error=1')

# For tests that use the programs from outside, or need a display.
with_display = find_program('with-display')

system_tools = {}
has_system_tools = get_option('system_tests').allowed()
foreach name : ['pytest-3', 'localedef', 'Xvfb', 'openbox', 'xdotool', 'strace', 'dpkg-shlibdeps']
  system_tools += {name: find_program(name, required: get_option('system_tests'))}
  has_system_tools = has_system_tools and system_tools[name].found()
endforeach

if not has_system_tools
  test('system', find_program('sh'), suite: 'system', protocol: 'tap', args: ['-c',
    'echo "1..0 # SKIP the tests of the window, the release, the package and the docs are not set up"'])
endif

# A locale with a decimal comma, which the machine need not have. If its source is missing too,
# the tests that need it are skipped.
if system_tools['localedef'].found()
  test_env.set('LOCPATH', meson.current_build_dir())
  comma_locale = meson.current_build_dir() / 'id_ID.UTF-8'
  if not fs.exists(comma_locale / 'LC_NUMERIC')
    run_command('mkdir', '-p', comma_locale, check: true)
    run_command(system_tools['localedef'], '-i', 'id_ID', '-f', 'UTF-8', comma_locale, check: false)
  endif
endif

if has_system_tools and get_option('window')
  shared_module('true-bounds', 'true-bounds.c', dependencies: dependency('gtk4', include_type: 'system'))
endif

# A test in Python is test(NAME, pytest, args: files(FILE), kwargs: system_test).
pytest = system_tools['pytest-3']
system_env = test_env
# The accessibility client warns of nothing that is ours; window.py sets this for the program.
system_env.set('G_DEBUG', '')
system_env.set('PYTHONPATH', meson.current_source_dir())
system_env.set('PYTHONDONTWRITEBYTECODE', '1')
system_env.set('PYTEST_DISABLE_PLUGIN_AUTOLOAD', '1')
system_env.set('PYTEST_ADDOPTS', '-p tap_report -p no:cacheprovider')
system_env.set('REFUGIA_HAS_NATIVE', has_native.to_string())
system_env.set('REFUGIA_BUILD', meson.project_build_root())
system_test = {'protocol': 'tap', 'suite': 'system', 'env': system_env, 'timeout': 900}
