# What the Microsoft 365 Agents Toolkit runs. A plain compile needs none of it.
version: v1.11
environmentFolderPath: ./env

provision:
  - uses: teamsApp/create
    with:
      name: library-desk-${{TEAMSFX_ENV}}
    writeToEnvironmentFile:
      teamsAppId: TEAMS_APP_ID

  - uses: teamsApp/create
    with:
      name: book-orders-${{TEAMSFX_ENV}}
    writeToEnvironmentFile:
      teamsAppId: ORDERS_APP_ID

  - uses: cli/runNpmCommand
    with:
      args: install

  - uses: cli/runNpmCommand
    with:
      args: run build:with typespec-copilot.env=${{TEAMSFX_ENV}}

  # The Toolkit's own zip step would leave the worker's files out, so these steps take the compiled zips.
  - uses: teamsApp/validateAppPackage
    with:
      appPackagePath: ./tsp-output/typespec-copilot/desk/appPackage.zip

  - uses: teamsApp/update
    with:
      appPackagePath: ./tsp-output/typespec-copilot/desk/appPackage.zip

  - uses: teamsApp/extendToM365
    with:
      appPackagePath: ./tsp-output/typespec-copilot/desk/appPackage.zip
    writeToEnvironmentFile:
      titleId: M365_TITLE_ID
      appId: M365_APP_ID

  - uses: teamsApp/validateAppPackage
    with:
      appPackagePath: ./tsp-output/typespec-copilot/orders/appPackage.zip

  - uses: teamsApp/update
    with:
      appPackagePath: ./tsp-output/typespec-copilot/orders/appPackage.zip

  - uses: teamsApp/extendToM365
    with:
      appPackagePath: ./tsp-output/typespec-copilot/orders/appPackage.zip
    writeToEnvironmentFile:
      titleId: ORDERS_M365_TITLE_ID
      appId: ORDERS_M365_APP_ID

publish:
  - uses: cli/runNpmCommand
    with:
      args: install

  - uses: cli/runNpmCommand
    with:
      args: run build:with typespec-copilot.env=${{TEAMSFX_ENV}}

  - uses: teamsApp/publishAppPackage
    with:
      appPackagePath: ./tsp-output/typespec-copilot/desk/appPackage.zip
    writeToEnvironmentFile:
      publishedAppId: TEAMS_APP_PUBLISHED_APP_ID

  - uses: teamsApp/publishAppPackage
    with:
      appPackagePath: ./tsp-output/typespec-copilot/orders/appPackage.zip
    writeToEnvironmentFile:
      publishedAppId: ORDERS_APP_PUBLISHED_APP_ID
