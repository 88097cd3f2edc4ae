unit_tests += {
  'export/export': [scene_support_dep, export_dep],
  'export/figures': [scene_support_dep, export_dep],
  'export/theorems': [scene_support_dep, export_dep],
}

if has_system_tools
  test('formats', pytest, args: files('test_formats.py'), kwargs: system_test)
endif
