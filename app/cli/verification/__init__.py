"""The reports of ``cliquebound verify``.

`terminal_report` and `markdown_report` show the findings claim by claim, and both include the
`paper_summary`. `user_propositions` checks a user's file, and reports in the same forms.
"""
