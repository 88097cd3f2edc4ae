scene_lib = static_library('scene',
  files(
    'carry-over.c',
    'gallery.c',
    'history.c',
    'open.c',
    'overlay.c',
    'scene-apply.c',
    'scene-read.c',
    'scene-write.c',
    'scene.c',
    'scheme-change.c',
    'setting-table.c',
    'setting.c',
    'value-text.c',
  ),
  gallery_resources[1],
  link_with: static_library('gallery', gallery_resources, dependencies: gio),
  c_args: strict_warnings,
  dependencies: [analysis_dep, plot_dep])

scene_dep = declare_dependency(link_with: scene_lib, dependencies: [analysis_dep, plot_dep])
