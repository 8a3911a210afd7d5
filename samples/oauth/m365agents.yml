# What the Microsoft 365 Agents Toolkit runs. A plain compile needs none of it.
version: v1.11
environmentFolderPath: ./env

provision:
  - uses: teamsApp/create
    with:
      name: expense-desk-${{TEAMSFX_ENV}}
    writeToEnvironmentFile:
      teamsAppId: TEAMS_APP_ID

  - uses: cli/runNpmCommand
    with:
      args: install

  # The register step reads the OpenAPI file, so this first compile does with a stand-in for its id.
  - uses: cli/runNpmCommand
    with:
      args: run build
    env:
      EXPENSES_URL: ${{EXPENSES_URL}}

  # Asks for the OAuth client's id and secret. It does nothing once its variable is set,
  # so clear that in the env file when the address or the scopes change.
  - uses: oauth/register
    with:
      name: ExpensesAuth
      flow: authorizationCode
      appId: ${{TEAMS_APP_ID}}
      apiSpecPath: ./tsp-output/typespec-copilot/expenses-openapi.yml
    writeToEnvironmentFile:
      configurationId: EXPENSESAUTH_REGISTRATION_ID

  - uses: cli/runNpmCommand
    with:
      args: run build:with typespec-copilot.env=${{TEAMSFX_ENV}}

  - uses: teamsApp/zipAppPackage
    with:
      manifestPath: ./tsp-output/typespec-copilot/manifest.json
      outputZipPath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
      outputFolder: ./appPackage/build

  - uses: teamsApp/validateAppPackage
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip

  - uses: teamsApp/update
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip

  - uses: teamsApp/extendToM365
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
    writeToEnvironmentFile:
      titleId: M365_TITLE_ID
      appId: M365_APP_ID

publish:
  - uses: cli/runNpmCommand
    with:
      args: install

  - uses: cli/runNpmCommand
    with:
      args: run build:with typespec-copilot.env=${{TEAMSFX_ENV}}

  - uses: teamsApp/zipAppPackage
    with:
      manifestPath: ./tsp-output/typespec-copilot/manifest.json
      outputZipPath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
      outputFolder: ./appPackage/build

  - uses: teamsApp/publishAppPackage
    with:
      appPackagePath: ./appPackage/build/appPackage.${{TEAMSFX_ENV}}.zip
    writeToEnvironmentFile:
      publishedAppId: TEAMS_APP_PUBLISHED_APP_ID
