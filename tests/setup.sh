# Functions that install what a machine lacks. Source this from the repository's root.

# Installs those of the Debian packages that are missing.
need_debian() {
  local missing=() sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  command -v apt-get >/dev/null || { echo "Install these, then try again: ${missing[*]}" >&2; return 1; }
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}"
}

# need_command COMMAND PACKAGE...: installs the packages unless the command is there.
need_command() {
  command -v "$1" >/dev/null || need_debian "${@:2}"
}

need_node_modules() {
  need_command npm nodejs npm
  [[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --no-audit --no-fund
}

need_chromium() {
  [[ -n ${CHROMIUM:-} ]] || command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null ||
    need_command chromium chromium fonts-liberation
}

need_firefox() {
  [[ -n ${FIREFOX:-} ]] || command -v firefox >/dev/null || need_command firefox-esr firefox-esr
}

# WebKit is the engine of Safari. It needs a display.
need_webkit() {
  need_command WebKitWebDriver webkit2gtk-driver
  need_command xvfb-run xvfb
  need_command xauth xauth
}

# need_python NAME REQUIREMENTS: makes the virtual environment target/NAME, and puts it on PATH.
need_python() {
  local environment=$PWD/target/$1
  if ! cmp -s "$2" "$environment/requirements.txt"; then
    python3 -c 'import ensurepip' 2>/dev/null || need_debian python3 python3-venv
    python3 -m venv "$environment"
    "$environment/bin/pip" install --quiet -r "$2"
    cp "$2" "$environment/requirements.txt"
  fi
  PATH=$environment/bin:$PATH
}
