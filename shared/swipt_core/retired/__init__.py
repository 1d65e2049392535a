"""Adapters that give functions of earlier releases their old arguments and results.

Today's code never imports them. `old_name_table` serves them under their old import paths.
"""

__all__: list[str] = []
