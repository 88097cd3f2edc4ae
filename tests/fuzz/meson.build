# Each row is the target fuzz-NAME.c: the library that it needs, and its seeds in seeds/NAME.
fuzz_targets = {
  'import': model_dep,
  'model': model_dep,
  'ode': model_dep,
  'scene': scene_dep,
}

if get_option('fuzzers')
  foreach name, dependency : fuzz_targets
    fuzzer = executable('fuzz-' + name, 'fuzz-' + name + '.c',
      include_directories: support_includes,
      dependencies: [dependency, model_checks_dep],
      link_args: '-fsanitize=fuzzer')
    # No runs of its own: the seeds are replayed, and nothing is written.
    test('fuzz-' + name, fuzzer,
      args: ['-runs=0', meson.current_source_dir() / 'seeds' / name], suite: 'fuzz', env: test_env)
  endforeach
endif
