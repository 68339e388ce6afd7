# Fails a pull request that breaks a link. Copy it to .github/workflows/ in your site's repository.
name: Links

on: pull_request

permissions:
  contents: read

env:
  # Change these: where your site is served, where you got Eigensite's source, and the commit that you want.
  SITE_URL: https://example.org/
  EIGENSITE_GIT: https://example.org/eigensite.git
  EIGENSITE_COMMIT: "0000000"

jobs:
  links:
    runs-on: ubuntu-latest
    steps:
      - id: cache
        uses: actions/cache@v4
        with:
          path: ~/.cargo/bin/eigensite
          key: eigensite-${{ env.EIGENSITE_COMMIT }}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$EIGENSITE_GIT" --rev "$EIGENSITE_COMMIT" eigensite

      - uses: actions/checkout@v5
        with:
          ref: ${{ github.base_ref }}
          path: before
      - uses: actions/checkout@v5
        with:
          path: after

      # Change this to what builds your site into public/.
      - name: Build the site before and after the change
        run: |
          make -C before
          make -C after

      - name: Check the links
        run: |
          eigensite crawl before/public --base-url "$SITE_URL" -o before.esg --no-report
          eigensite crawl after/public --base-url "$SITE_URL" -o after.esg --baseline before.esg \
            --fail-on broken-links,broken-fragments,broken-assets --format markdown >> "$GITHUB_STEP_SUMMARY"

      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: link-report
          path: after.html
