emit:
  - typespec-copilot
options:
  typespec-copilot:
    env: standalone # Fills each ${{NAME}} from env/.env.standalone.
linter:
  extends:
    - typespec-copilot/recommended
