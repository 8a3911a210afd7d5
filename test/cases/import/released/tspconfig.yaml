emit:
  - typespec-copilot
