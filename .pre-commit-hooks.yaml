# Without the last three keys, the framework would skip deletions and hide the summary.
- id: gittoads-summary
  name: gittoads summary
  description: Sum up the staged amendment, and stop one that is over a configured limit.
  entry: gittoads summary --hook
  language: python
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
  always_run: true
  pass_filenames: false
  verbose: true
