emit: [typespec-copilot]
options:
  typespec-copilot:
    env: dev
    plugin-types: [apiplugin, apimanifest, openai]
