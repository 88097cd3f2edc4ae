# These run the real program, so they depend on it.
cli_runner = static_library('cli-runner', 'run.c',
  c_args: '-DRF_CLI_FOLDER="@0@"'.format(fs.parent(refugia_cli.full_path())),
  dependencies: [support_dep, json_glib])

foreach name : [
  'cli-values', 'cli-formats', 'cli-formulas', 'cli-exports', 'cli-memory', 'cli-mistakes',
  'cli-classics', 'cli-import', 'cli-delays', 'cli-forcing',
  'cli-reports', 'cli-schemes', 'cli-verdicts', 'cli-warnings', 'copied-commands',
]
  program = executable('test-' + name, 'test-' + name + '.c',
    link_with: cli_runner,
    dependencies: [export_dep, support_dep, json_glib])
  test(name, program,
    args: '--tap', protocol: 'tap', suite: 'cli', env: test_env, depends: [refugia_cli, algebra_helper],
    timeout: 600)
endforeach
