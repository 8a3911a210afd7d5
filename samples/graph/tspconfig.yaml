emit:
  - typespec-copilot
options:
  typespec-copilot:
    env: standalone # Fills each ${{NAME}} from env/.env.standalone.
    permission-catalogs:
      - graph-permissions.json
linter:
  extends:
    - typespec-copilot/recommended
