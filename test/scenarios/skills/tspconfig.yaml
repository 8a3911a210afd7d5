emit: [typespec-copilot]
options:
  typespec-copilot:
    agent-version: v1.10
