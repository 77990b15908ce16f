"""One module for each subcommand, with `add_arguments(parser)` and `run(args) -> int`.

The first line of a module's docstring is its help. Every module is imported to build the parser,
so heavy imports belong inside `run`.
"""
