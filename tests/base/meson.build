unit_tests += {
  'base/encodings': [support_dep, model_evaluate_dep],
  'base/numbers': [model_dep],
  'base/subprocess': [base_dep],
}

test('subprocess-fallback',
  executable('test-subprocess-fallback',
    'test-subprocess.c', meson.project_source_root() / 'src/base/subprocess.c',
    c_args: '-DRF_HAS_CLOSEFROM=0', include_directories: includes, dependencies: gio),
  args: '--tap', protocol: 'tap', suite: 'base', env: test_env)
