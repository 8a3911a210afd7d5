export const WORKFLOW_FILE = ".github/workflows/copilot.yml";

export const WORKFLOW = `name: Copilot package
on: pull_request
permissions:
  contents: read
jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: npm ci
      - name: Check the package
        run: npx --no-install typespec-copilot check --format github
      - name: Fail if its reach grew, and show how on the run's summary page
        run: npx --no-install typespec-copilot diff --against "origin/$GITHUB_BASE_REF" --format markdown >> "$GITHUB_STEP_SUMMARY"
`;
