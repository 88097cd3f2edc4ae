# Each folder adds 'suite/name': its dependencies, for the GLib test program suite/test-name.c.
unit_tests = {}

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'fatal-warnings',
  'LC_ALL': 'C.UTF-8',
})

subdir('support')
subdir('harness')
subdir('model')
subdir('base')
subdir('engine')
subdir('algebra')
subdir('analysis')
subdir('ode')
subdir('plot')
subdir('scene')
subdir('panels')
subdir('export')
subdir('cli')
if get_option('window')
  subdir('app')
  subdir('drag')
endif
subdir('packaging')
subdir('docs')
subdir('release')
subdir('benchmarks')
subdir('fuzz')

foreach path, dependencies : unit_tests
  folder = fs.parent(path)
  name = fs.name(path)
  program = executable('test-' + name, folder / 'test-' + name + '.c', dependencies: dependencies)
  test(name, program,
    args: '--tap', protocol: 'tap', suite: fs.name(folder), env: test_env, timeout: 300,
    depends: algebra_helper)
endforeach
