soak = executable('test-soak', 'test-soak.c', 'heap.c', 'moves.c',
  include_directories: support_includes,
  dependencies: app_dep)

desktop = executable('test-desktop', 'test-desktop.c', 'moves.c',
  include_directories: support_includes,
  dependencies: app_dep)

if has_system_tools
  # The longest start first, so that the short ones fill the gaps.
  test('soak', with_display, args: [soak, '--tap'],
    protocol: 'tap', suite: 'app', env: test_env, timeout: 900, priority: 1)
  # Only a whole stack trace tells GLib's own leak, in leaks.supp, from one of ours.
  test('desktop', with_display,
    args: ['env', 'ASAN_OPTIONS=fast_unwind_on_malloc=0', desktop, '--tap'],
    protocol: 'tap', suite: 'app', env: test_env, timeout: 300)
  foreach name : ['documents', 'exploring', 'figures', 'formulas', 'importing', 'manners', 'saved_state', 'saving', 'schemes', 'verdicts', 'warnings']
    test(name, with_display, args: [pytest.full_path(), files('test_' + name + '.py')],
      kwargs: system_test, priority: 1)
  endforeach
endif

unit_tests += {'app/finding-text': [app_dep, scene_support_dep]}
unit_tests += {'app/typesetting': [app_dep]}
unit_tests += {'app/watchdog': [app_dep]}
