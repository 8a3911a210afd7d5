emit:
  - typespec-copilot
options:
  typespec-copilot:
    permissions-format: graph
