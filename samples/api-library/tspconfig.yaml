emit:
  - typespec-copilot
  - "@typespec/openapi3"
options:
  typespec-copilot:
    permissions-public: true # Adds permissions.public.json, to publish.
linter:
  extends:
    - typespec-copilot/recommended
