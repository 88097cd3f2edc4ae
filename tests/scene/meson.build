unit_tests += {
  'scene/editing': [scene_support_dep],
  'scene/large-scenes': [scene_support_dep],
  'scene/plots': [scene_support_dep],
  'scene/scene-files': [scene_support_dep],
  'scene/scheme-change': [scene_support_dep],
}
